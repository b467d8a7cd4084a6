using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>--ise.</summary>
internal sealed class SampleImaginaryPart()
    : SampleSpectra("imaginary-self-energy", [typeof(ScatteringMesh), typeof(CubicConstants)])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.ImaginaryPart);

    protected override void Sample(Probe probe)
    {
        int? only = probe.Run.Settings.Maybe(Phonon3Options.EventClass);
        var spectrum = SelfEnergy.Imaginary(
            probe.Phonons.Value,
            probe.Point.Q,
            probe.Samples,
            probe.Conditions,
            (Processes?)only ?? Processes.All
        );
        probe.Stage(
            $"gammas{MeshFiles.Suffix(probe.Mesh, probe.Point, probe.Broadening)}",
            @"$\Gamma$",
            spectrum,
            only is null ? "" : $"-c{only}"
        );
    }
}
