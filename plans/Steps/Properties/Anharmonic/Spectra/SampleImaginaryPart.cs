using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The imaginary part Γ(ν) of the self-energy (--ise).</summary>
internal sealed class SampleImaginaryPart()
    : SampleSpectra("imaginary-self-energy", [typeof(ScatteringMesh), typeof(CubicConstants)])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.ImaginaryPart);

    protected override void Run(StepContext run)
    {
        int? eventClass = run.Settings.Maybe(Phonon3Options.EventClass);
        var processes = (Processes?)eventClass ?? Processes.All;
        string ending = eventClass is null ? "" : $"-c{eventClass}";
        var phonons = run.Interaction();
        foreach (var probe in Probes(run))
        {
            var spectrum = SelfEnergy.Imaginary(phonons, probe.Point.Q, probe.Samples, probe.Conditions, processes);
            probe.Stage($"gammas{probe.Suffix}", @"$\Gamma$", spectrum, ending);
        }
    }
}
