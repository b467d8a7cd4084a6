using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>--rse.</summary>
internal sealed class SampleRealPart()
    : SampleSpectra("real-self-energy", [typeof(ScatteringMesh), typeof(CubicConstants)])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.RealPart);

    protected override void Sample(Probe probe)
    {
        double epsilon = probe.Broadening.Sigma ?? 0.05;
        var spectrum = SelfEnergy.Real(probe.Phonons.Value, probe.Point.Q, probe.Samples, probe.Conditions, epsilon);
        string stem = $"deltas{MeshFiles.Suffix(probe.Mesh, probe.Point)}-e{MeshFiles.Short(epsilon)}";
        probe.Stage(stem, @"$\Delta$", spectrum);
        var (bands, shown) = (probe.Bands, spectrum.In(probe.Unit));
        probe.Run.Write($"{stem}.hdf5", stream =>
            SpectrumFiles
                .Datasets(probe.Mesh, probe.Point, bands, "frequency_points", ("delta", shown))
                .Add("epsilon", epsilon)
                .Write(stream)
        );
    }
}
