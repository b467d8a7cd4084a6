using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>--write-pp. Each point's strengths are computed as its file is written, so only one is ever in memory.</summary>
internal sealed class WriteStrengths() : Step("write-strengths", [typeof(ScatteringMesh), typeof(CubicConstants)], [])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.WriteStrengths);

    protected override void Run(StepContext run)
    {
        var (mesh, phonons) = (run.Get<ScatteringMesh>(), run.Interaction());
        run.WriteAll([
            .. (run.ChosenPoints() ?? [.. mesh.Points]).Select(point => new StagedFile(
                $"pp{MeshFiles.Suffix(mesh, point)}.hdf5",
                stream => MeshFiles.WriteStrengths(stream, mesh, point, phonons.StrengthsAt(point))
            )),
        ]);
    }
}
