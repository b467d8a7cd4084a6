using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the three-phonon strengths of each grid point (--write-pp).</summary>
/// <remarks>Those of a point are computed as its file is written, so only one point's are ever in memory.</remarks>
internal sealed class WriteStrengths() : Step("write-strengths", [typeof(ScatteringMesh), typeof(CubicConstants)], [])
{
    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.WriteStrengths);

    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        var phonons = run.Interaction();
        var points = run.ChosenPoints() ?? [.. mesh.Points];
        StagedFile FileOf(GridPoint point) =>
            new($"pp{MeshFiles.Suffix(mesh, point)}.hdf5", stream =>
                MeshFiles.WriteStrengths(stream, mesh, point, phonons.StrengthsAt(point))
            );
        run.WriteAll(Array.ConvertAll(points, FileOf));
    }
}
