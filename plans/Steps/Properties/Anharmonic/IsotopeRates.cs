using Phonoplan.Anharmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Prints the linewidths that isotopes give (--isotope without a conductivity).</summary>
internal sealed class IsotopeRates() : Step("isotope-rates", [typeof(ScatteringMesh)], [])
{
    private const int RecordedPoints = 4;

    public override bool IsAskedFor(Settings settings) =>
        settings.Is(Phonon3Options.Isotope) || settings.Has(Phonon3Options.MassVariances);

    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        var variances = run.MassVariances() ?? ElasticScattering.NaturalMassVariances(mesh.Primitive);
        var points = run.ChosenPoints() ?? [.. mesh.Points];
        foreach (var (index, broadening) in Phonon3Options.Broadenings(run.Settings).Index())
        {
            var widths = new ImmutableArray<double>[points.Length];
            Workers.For(points.Length, p =>
                widths[p] = ElasticScattering.Isotope(mesh, points[p].Q, variances, broadening)
            );
            run.Print($"# grid point, band, frequency and isotope Γ in THz, by {broadening.InWords()}");
            for (int p = 0; p < points.Length; p++)
                run.Print(Table(mesh, points[p], widths[p]));
            if (index == 0)
                run.Record("gamma", () => widths.Take(RecordedPoints).Select(point => point.ToArray()).ToArray());
        }
    }

    private static string Table(ScatteringMesh mesh, GridPoint point, ImmutableArray<double> widths)
    {
        double[] frequencies = [.. mesh.ModesAt(point.Q).Frequencies(0)];
        string Row(double width, int band) =>
            FiniteText.Of($"{point.Number, 8} {band + 1, 4} {frequencies[band], 12:F6} {width, 14:0.000000e+00}");
        return string.Join('\n', widths.Select(Row));
    }
}
