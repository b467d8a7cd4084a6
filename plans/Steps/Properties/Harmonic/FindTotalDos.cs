using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The total density of states.</summary>
internal sealed class FindTotalDos() : Step("total-dos", [typeof(PhononMesh)], [typeof(DensityOfStates)])
{
    public override ImmutableArray<OptionGroup> Options => [PropertyOptions.DosGroup];

    public override bool IsAskedFor(Settings settings) =>
        settings.Is(PropertyOptions.Dos) || settings.Is(PropertyOptions.Debye);

    /// <summary>The area and the mean frequency of each curve, for golden files: they move little when rounding moves a sampling point.</summary>
    public static object Summary(DensityOfStates dos) =>
        Enumerable
            .Range(0, dos.CurveCount)
            .Select(index =>
            {
                double[] curve = dos.Curve(index).ToArray();
                double pitch = dos.Frequencies.Length > 1 ? dos.Frequencies[1] - dos.Frequencies[0] : 0;
                return new
                {
                    states = curve.Sum() * pitch,
                    mean_frequency = curve.Zip(dos.Frequencies, (g, f) => g * f).Sum() / curve.Sum(),
                };
            })
            .ToArray();

    protected override void Run(StepContext run)
    {
        var dos = run.Set(
            run.Hooks.Value(
                "total-dos",
                DensityOfStates.Total(run.Get<PhononMesh>(), PropertyOptions.Sampling(run.Settings))
            )
        );
        run.Write("total_dos.dat", stream => DosFile.Write(stream, dos));
        if (run.Settings.Is(PropertyOptions.Debye))
            run.Print(TextOutput.Capture(output => output.Write($"Debye frequency: {dos.DebyeFrequency():F6}")));
        run.Record("curves", () => Summary(dos));
    }
}
