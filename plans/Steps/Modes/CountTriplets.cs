using Phonoplan.Anharmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>--stp.</summary>
internal sealed class CountTriplets() : Step("count-triplets", [typeof(ScatteringMesh)], [])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.CountTriplets);

    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        run.Print("# grid point          q-point           triplets");
        foreach (var point in run.ChosenPoints() ?? [.. mesh.Points])
            run.Print(
                $"{point.Number, 12}   {point.Q.X, 7:F3} {point.Q.Y, 7:F3} {point.Q.Z, 7:F3} {mesh.TripletCount(point), 9}"
            );
    }
}
