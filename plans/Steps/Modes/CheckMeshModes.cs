using Phonoplan.Anharmonic;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>--read-phonon. phono3py reads modes to fix their basis, on which nothing here depends, so it is enough that they are the same modes.</summary>
internal sealed class CheckMeshModes() : Step("check-mesh-modes", [typeof(ScatteringMesh)], [])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.ReadModes);

    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        MeshModesFile.RequireSameFrequencies(run.Input(MeshModesFile.NameOf(mesh)), mesh);
    }
}
