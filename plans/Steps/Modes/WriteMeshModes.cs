using Phonoplan.Anharmonic;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the frequencies and eigenvectors of the mesh (--write-phonon).</summary>
internal sealed class WriteMeshModes() : Step("write-mesh-modes", [typeof(ScatteringMesh)], [])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.WriteModes);

    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        string name = MeshModesFile.NameOf(mesh);

        // The file that was read may fix the basis of degenerate modes for phono3py's own shards.
        if (run.Settings.Is(Phonon3Options.ReadModes) && run.Job.OutputPathOf(name) == run.Job.PathOf(name))
            run.Notice($"{name} holds these modes already, and is left as it is.");
        else
            run.Write(name, stream => MeshModesFile.Write(stream, mesh));
    }
}
