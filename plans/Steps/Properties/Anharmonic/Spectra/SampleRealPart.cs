using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The real part Δ(ν) of the self-energy (--rse).</summary>
internal sealed class SampleRealPart()
    : SampleSpectra("real-self-energy", [typeof(ScatteringMesh), typeof(CubicConstants)])
{
    // In THz: the width of the principal value unless --sigma gives one, as in phono3py.
    private const double UsualEpsilon = 0.05;

    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.RealPart);

    protected override void Run(StepContext run)
    {
        var phonons = run.Interaction();
        foreach (var probe in Probes(run))
        {
            double epsilon = probe.Broadening.Sigma ?? UsualEpsilon;
            var spectrum = SelfEnergy.Real(phonons, probe.Point.Q, probe.Samples, probe.Conditions, epsilon);
            string stem = $"deltas{probe.PointSuffix}-e{MeshFiles.Short(epsilon)}";
            probe.Stage(stem, @"$\Delta$", spectrum);

            var shifts = ("delta", spectrum.In(probe.Unit));
            var file = SpectrumFiles.Datasets(probe.Mesh, probe.Point, probe.Bands, "frequency_points", shifts);
            run.Write($"{stem}.hdf5", file.Add("epsilon", epsilon).Write);
        }
    }
}
