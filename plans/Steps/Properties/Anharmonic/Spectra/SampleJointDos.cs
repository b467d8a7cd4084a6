using Phonoplan.Anharmonic;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>The two-phonon density of states (--jdos).</summary>
internal sealed class SampleJointDos() : SampleSpectra("joint-dos", [typeof(ScatteringMesh)])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.JointDos);

    protected override void Run(StepContext run)
    {
        foreach (var probe in Probes(run))
        {
            var curves = Curves(probe);
            foreach (var (name, dos) in curves)
            {
                run.Write(name + probe.Extension, stream => SpectrumFiles.Write(stream, dos));
                run.Figure(name, () => ConductivityFigures.JointDos(dos));
            }

            var last = curves[^1].Dos;
            if (probe.IsFirst)
                run.Record("classes", () => new[] { last.Absorption.ToArray(), last.Decay.ToArray() });
        }
    }

    // With --ts there is a curve for each temperature, weighted by the occupations.
    private static (string Name, TwoPhononDos Dos)[] Curves(SpectrumProbe probe)
    {
        string stem = $"jdos{probe.Suffix}";
        if (!probe.Run.Settings.Has(Phonon3Options.Temperatures))
            return [(stem, TwoPhononDos.Plain(probe.Mesh, probe.Point.Q, probe.Samples, probe.Broadening))];
        var names = probe.Conditions.Temperatures.Select(kelvin => $"{stem}-t{MeshFiles.Short(kelvin)}");
        return [.. names.Zip(TwoPhononDos.Weighted(probe.Mesh, probe.Point.Q, probe.Samples, probe.Conditions))];
    }
}
