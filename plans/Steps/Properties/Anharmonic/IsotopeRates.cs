using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>--isotope without a conductivity.</summary>
internal sealed class IsotopeRates() : Step("isotope-rates", [typeof(ScatteringMesh), typeof(CellSet)], [])
{
    public override bool IsAskedFor(Settings settings) =>
        settings.Is(Phonon3Options.Isotope) || settings.Has(Phonon3Options.MassVariances);

    protected override void Run(StepContext run)
    {
        var (mesh, variances) = (run.Get<ScatteringMesh>(), run.MassVariances()!.Value);
        var points = run.ChosenPoints() ?? [.. mesh.Points];
        foreach (var broadening in Phonon3Options.Broadenings(run.Settings))
        {
            var widths = new ImmutableArray<double>[points.Length];
            Workers.For(points.Length, p =>
                widths[p] = ElasticScattering.Isotope(mesh, points[p].Q, variances, broadening)
            );
            run.Print(
                $"# grid point, band, frequency and isotope Γ in THz, by {(broadening.Sigma is { } sigma ? $"smearing of {sigma} THz" : "tetrahedra")}"
            );
            for (int p = 0; p < points.Length; p++)
            {
                double[] frequencies = [.. mesh.ModesAt(points[p].Q).Frequencies(0)];
                run.Print(
                    string.Join(
                        '\n',
                        widths[p]
                            .Select(
                                (width, band) =>
                                    $"{points[p].Number, 8} {band + 1, 4} {frequencies[band], 12:F6} {width, 14:0.000000e+00}"
                            )
                    )
                );
            }
        }
    }
}
