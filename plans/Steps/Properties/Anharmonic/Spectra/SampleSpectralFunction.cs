using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The spectral function, from Γ(ν) and its Kramers-Kronig transform (--spf).</summary>
internal sealed class SampleSpectralFunction()
    : SampleSpectra("spectral-function", [typeof(ScatteringMesh), typeof(CubicConstants)])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.Spectral);

    protected override void Run(StepContext run)
    {
        var phonons = run.Interaction();
        foreach (var probe in Probes(run))
        {
            var imaginary = SelfEnergy.Imaginary(phonons, probe.Point.Q, probe.Samples, probe.Conditions);
            var real = SelfEnergy.KramersKronig(imaginary);
            var spectrum = SelfEnergy.SpectralFunction(imaginary, real);
            probe.Stage($"spectral{probe.Suffix}", "Spectral function", spectrum);

            var file = SpectrumFiles.Datasets(
                probe.Mesh,
                probe.Point,
                probe.Bands,
                "frequency_point",
                ("spectral_function", spectrum.In(probe.Unit)),
                ("shift", real.In(probe.Unit)),
                ("half_linewidth", imaginary.In(probe.Unit))
            );
            run.Write(Hdf5Name(probe), file.Write);
        }
    }

    // Unless it holds all bands, the name lists them between the point and the smearing.
    private static string Hdf5Name(SpectrumProbe probe)
    {
        bool hasAllBands = probe.Bands.SequenceEqual(Enumerable.Range(0, probe.Mesh.Bands));
        string bands = hasAllBands ? "" : SpectrumProbe.BandSuffix(probe.Bands);
        return $"spectral{probe.Suffix.Insert(probe.PointSuffix.Length, bands)}.hdf5";
    }
}
