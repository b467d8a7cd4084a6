using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The total density of states.</summary>
internal sealed class FindTotalDos() : Step("total-dos", [typeof(PhononMesh)], [typeof(DensityOfStates)])
{
    public override ImmutableArray<OptionGroup> Options => [PropertyOptions.DosGroup];

    public override bool IsAskedFor(Settings settings) =>
        settings.Is(PropertyOptions.Dos) || settings.Is(PropertyOptions.Debye);

    protected override void Run(StepContext run)
    {
        var computed = DensityOfStates.Total(run.Get<PhononMesh>(), PropertyOptions.Sampling(run.Settings));
        var dos = run.Set(run.Hooks.Value("total-dos", computed));
        run.Write("total_dos.dat", stream => DosFile.Write(stream, dos));
        if (run.Settings.Is(PropertyOptions.Debye))
            run.Print($"Debye frequency: {dos.DebyeFrequency():F6}");
        run.Record("curves", () => DosSummary.Of(dos));
    }
}
