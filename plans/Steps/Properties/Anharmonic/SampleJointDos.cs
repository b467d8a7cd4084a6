using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>--jdos.</summary>
internal sealed class SampleJointDos() : SampleSpectra("joint-dos", [typeof(ScatteringMesh)])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CubicConstants)];

    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.JointDos);

    protected override void Sample(Probe probe)
    {
        string stem = $"jdos{MeshFiles.Suffix(probe.Mesh, probe.Point, probe.Broadening)}";
        (string Name, TwoPhononDos Dos)[] curves = probe.Run.Settings.Has(Phonon3Options.Temperatures)
            ?
            [
                .. probe
                    .Conditions.Temperatures.Select(kelvin => $"{stem}-t{MeshFiles.Short(kelvin)}")
                    .Zip(TwoPhononDos.Weighted(probe.Mesh, probe.Point.Q, probe.Samples, probe.Conditions)),
            ]
            : [(stem, TwoPhononDos.Plain(probe.Mesh, probe.Point.Q, probe.Samples, probe.Broadening))];
        foreach (var (name, dos) in curves)
        {
            probe.Run.Write(name + probe.Extension, stream => SpectrumFiles.Write(stream, dos));
            probe.Run.Figure(name, () => ConductivityFigures.JointDos(dos));
        }

        if (probe.IsFirst)
            probe.Run.Record("classes", () => new[] { curves[^1].Dos.Absorption.ToArray(), [.. curves[^1].Dos.Decay] });
    }
}
