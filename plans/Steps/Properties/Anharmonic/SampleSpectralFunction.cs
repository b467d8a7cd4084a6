using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>--spf.</summary>
internal sealed class SampleSpectralFunction()
    : SampleSpectra("spectral-function", [typeof(ScatteringMesh), typeof(CubicConstants)])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.Spectral);

    protected override void Sample(Probe probe)
    {
        var imaginary = SelfEnergy.Imaginary(probe.Phonons.Value, probe.Point.Q, probe.Samples, probe.Conditions);
        var real = SelfEnergy.KramersKronig(imaginary);
        var (spectrum, unit, bands) = (SelfEnergy.SpectralFunction(imaginary, real), probe.Unit, probe.Bands);
        string stem = $"spectral{MeshFiles.Suffix(probe.Mesh, probe.Point, probe.Broadening)}",
            place = $"spectral{MeshFiles.Suffix(probe.Mesh, probe.Point)}";
        probe.Stage(stem, "Spectral function", spectrum);
        string named = bands.SequenceEqual(Enumerable.Range(0, probe.Mesh.Bands))
            ? ""
            : $"-{string.Concat(bands.Select(band => $"b{band + 1}"))}";
        probe.Run.Write($"{stem.Insert(place.Length, named)}.hdf5", stream =>
            SpectrumFiles
                .Datasets(
                    probe.Mesh,
                    probe.Point,
                    bands,
                    "frequency_point",
                    ("spectral_function", spectrum.In(unit)),
                    ("shift", real.In(unit)),
                    ("half_linewidth", imaginary.In(unit))
                )
                .Write(stream)
        );
    }
}
