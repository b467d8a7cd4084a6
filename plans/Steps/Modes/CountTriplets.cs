using Phonoplan.Anharmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Prints the number of distinct triplets of each grid point (--stp).</summary>
internal sealed class CountTriplets() : Step("count-triplets", [typeof(ScatteringMesh)], [])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.CountTriplets);

    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        var points = run.ChosenPoints() ?? [.. mesh.Points];
        int[] counts = Array.ConvertAll(points, mesh.TripletCount);
        run.Print("# grid point          q-point           triplets");
        foreach (var (point, count) in points.Zip(counts))
            run.Print($"{point.Number, 12}   {point.Q.X, 7:F3} {point.Q.Y, 7:F3} {point.Q.Z, 7:F3} {count, 9}");
        run.Record("triplets", () => counts);
    }
}
