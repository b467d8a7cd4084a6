using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>Mode Grüneisen tensors from fc3: on a mesh, along a band path or at q-points (--gruneisen).</summary>
internal sealed class GruneisenFromCubic()
    : Step(
        "cubic-gruneisen",
        [
            typeof(DynamicalMatrix),
            typeof(CubicConstants),
            typeof(CellSet),
            typeof(CalculatorUnits),
            Slots.PrimitiveSymmetryKey,
        ],
        []
    )
{
    private const int UsualPointsPerSegment = 51;
    private const int RecordedPoints = 4;

    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.Gruneisen);

    protected override void Run(StepContext run)
    {
        var settings = run.Settings;
        var dynamics = run.Get<DynamicalMatrix>();
        var cubic = run.Get<CubicConstants>().ScaledLike(dynamics);
        var gruneisen = new CubicGruneisen(dynamics, cubic, settings.Is(Phonon3Options.ClampIons));
        var direction = settings.Maybe(NacOptions.Direction);
        var all = new List<GruneisenTensors>();
        if (MeshConvention.IsMeshGiven(settings))
        {
            var grid = run.ScatteringGrid().Reduce(ScatteringSymmetry.Of(run.PrimitiveSymmetry(), dynamics, cubic));
            var tensors = At(gruneisen, grid.QPoints(0, grid.Count), direction);
            run.Write("gruneisen.hdf5", stream => CubicGruneisenFiles.WriteMesh(stream, grid, tensors));
            all.AddRange(tensors);
        }

        if (settings.TryGet(Phonon3Options.Path, out var stretches))
        {
            int pointsPerSegment = settings.Get(Phonon3Options.PathPoints, UsualPointsPerSegment);
            var path = BandPath.Through(stretches.Cast<IReadOnlyList<Vec3>>(), pointsPerSegment);
            var segments = Along(gruneisen, path, run.Get<CellSet>().Primitive.Lattice);
            run.Write("gruneisen.yaml", stream => CubicGruneisenFiles.WritePath(stream, segments));
            all.AddRange(segments.SelectMany(segment => segment).Select(point => point.Tensors));
        }
        else if (settings.TryGet(Phonon3Options.QPoints, out var points))
        {
            var tensors = At(gruneisen, points, direction);
            run.Write("gruneisen.yaml", stream => CubicGruneisenFiles.WritePoints(stream, tensors));
            all.AddRange(tensors);
        }

        if (all.Count == 0)
            throw settings.Refuse(Phonon3Options.Gruneisen, "needs q-points.", "add --mesh, --band or --qpoints.");
        run.Figure("gruneisen", () => ConductivityFigures.Gruneisen(all));
        run.Record("gruneisen", () => all.Take(RecordedPoints).Select(Parameters).ToArray());
    }

    private static double[] Parameters(GruneisenTensors point) => [.. point.Tensors.Select(tensor => tensor.Trace / 3)];

    private static GruneisenTensors[] At(CubicGruneisen gruneisen, IReadOnlyList<Vec3> points, Vec3? towardsGamma)
    {
        var tensors = new GruneisenTensors[points.Count];
        Workers.For(tensors.Length, p => tensors[p] = gruneisen.At(points[p], towardsGamma));
        return tensors;
    }

    // For each segment, the tensors at its points with their distances along the whole path.
    private static List<(double Distance, GruneisenTensors Tensors)[]> Along(
        CubicGruneisen gruneisen,
        IEnumerable<BandSegment> path,
        Lattice lattice
    )
    {
        var segments = new List<(double, GruneisenTensors)[]>();
        double start = 0;
        foreach (var segment in path)
        {
            double length = BandPath.Length(segment, lattice);
            var along = segment.To - segment.From;
            int count = segment.PointCount;
            double[] fractions = [.. Enumerable.Range(0, count).Select(i => (double)i / (count - 1))];
            var points = Array.ConvertAll(fractions, fraction => segment.From + fraction * along);
            double[] distances = Array.ConvertAll(fractions, fraction => start + fraction * length);
            segments.Add([.. distances.Zip(At(gruneisen, points, length > 0 ? along : null))]);
            start += length;
        }

        return segments;
    }
}
