using Phonoplan.Anharmonic;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Checks that a stored phonon file has the frequencies of this mesh (--read-phonon).</summary>
/// <remarks>phono3py reads the modes to fix their basis. Nothing here depends on that basis.</remarks>
internal sealed class CheckMeshModes() : Step("check-mesh-modes", [typeof(ScatteringMesh)], [])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.ReadModes);

    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        MeshModesFile.RequireSameFrequencies(run.Input(MeshModesFile.NameOf(mesh)), mesh);
    }
}
