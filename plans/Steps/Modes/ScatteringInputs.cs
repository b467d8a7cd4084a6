using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>What the steps of phonon3 make of the memory and the settings.</summary>
internal static class ScatteringInputs
{
    public static DynamicalMatrix Dynamics(this StepContext run)
    {
        var (constants, born) = (run.Get<HarmonicConstants>(), run.Find<BornCharges>());
        if (born is not null && run.Settings.Is(CellOptions.Symmetry, true))
            born = born.Symmetrise(
                CrystalSymmetry.Find(constants.Cells.Primitive, constants.Cells.Tolerance, ignoreMasses: true)
            );
        return new(
            constants,
            born,
            born is null ? default : ReadBorn.Method(run),
            run.Settings.Get(Phonon3Options.FrequencyScale, 1)
        );
    }

    public static CubicConstants Cubic(this StepContext run)
    {
        var (constants, scale) = (run.Get<CubicConstants>(), run.Settings.Get(Phonon3Options.FrequencyScale, 1));
        return scale == 1
            ? constants
            : new(constants.Cells, Array.ConvertAll(constants.Compact.ToArray(), value => scale * scale * value));
    }

    public static ThreePhonons Interaction(this StepContext run) =>
        new(run.Get<ScatteringMesh>(), run.Cubic(), run.Settings.Is(Phonon3Options.AverageOrigins, true))
        {
            ConstantStrength = run.Settings.Maybe(Phonon3Options.ConstantStrength),
        };

    public static QGrid Grid(this StepContext run)
    {
        var (settings, cells) = (run.Settings, run.Get<CellSet>());
        var lattice = cells.Primitive.Lattice;
        double InAngstrom(double length) => length * (run.Find<CalculatorUnits>()?.Length ?? 1);
        IntMat3 Conventional() => SpaceGroup.Find(cells.Primitive, cells.Tolerance).ConventionalMatrix.Round();
        return (settings.Find(MeshOptions.Mesh), settings.Maybe(Phonon3Options.GridMatrix)) switch
        {
            (not null, not null) => throw settings.Refuse(
                Phonon3Options.GridMatrix,
                "and --mesh both give the mesh.",
                "keep one of the two."
            ),
            (null, { } matrix) => QGrid.Generalised(lattice, matrix),
            ({ Matrix: { } matrix }, _) => QGrid.Generalised(lattice, matrix),
            ({ Divisions: { } divisions }, _) => QGrid.GammaCentred(lattice, divisions),
            ({ Length: { } length }, _) when settings.Is(Phonon3Options.Generalised) => QGrid.OfConventionalCell(
                lattice,
                InAngstrom(length),
                Conventional()
            ),
            ({ Length: { } length }, _) => QGrid.ByLength(
                lattice,
                InAngstrom(length),
                run.PrimitiveSymmetry().Rotations,
                Conventional()
            ),
            _ => throw NoMesh(),
        };
    }

    public static RefusalException NoMesh() =>
        new("this calculation needs a mesh of q-points.", "add --mesh, such as --mesh 11 11 11.");

    /// <summary>The points of --gp and --ga, or null when neither is given.</summary>
    public static GridPoint[]? ChosenPoints(this StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        GridPoint[] points =
        [
            .. run.Settings.Get(Phonon3Options.GridPoints, []).Select(mesh.PointAt),
            .. run.Settings.Get(Phonon3Options.GridAddresses, []).Select(mesh.PointAt),
        ];
        return points.Length == 0 ? null : [.. points.Distinct()];
    }

    /// <summary>The groups of --bi, counted from 0; null when it is not given.</summary>
    public static int[][]? ChosenBands(this StepContext run)
    {
        if (run.Settings.Maybe(Phonon3Options.Bands) is not { } groups)
            return null;
        int count = run.Get<ScatteringMesh>().Bands;
        foreach (int band in groups.SelectMany(group => group))
            if (band < 1 || band > count)
                throw run.Settings.Refuse(
                    Phonon3Options.Bands,
                    $"names band {band}, but the bands run from 1 to {count}.",
                    "correct the number."
                );
        return [.. groups.Select(group => group.Select(band => band - 1).ToArray())];
    }

    /// <summary>
    /// The bands that get a shard each; null for whole points. Beside a spectrum, --bi belongs to that.
    /// </summary>
    public static int[]? ShardBands(this StepContext run)
    {
        if (Phonon3Options.HasBandSpectra(run.Settings) || run.ChosenBands() is not { } groups)
            return null;
        int[] bands = [.. groups.SelectMany(group => group).Distinct()];
        return bands.Length < run.Get<ScatteringMesh>().Bands ? bands : null;
    }

    public static ImmutableArray<double>? MassVariances(this StepContext run) =>
        (
            run.Settings.Is(Phonon3Options.Isotope),
            run.Settings.Maybe(Phonon3Options.MassVariances),
            run.Get<CellSet>().Primitive
        ) switch
        {
            (_, { } given, var cell) => given.Length == cell.Count
                ? given
                : throw run.Settings.Refuse(
                    Phonon3Options.MassVariances,
                    $"has {given.Length} values, but the primitive cell has {cell.Count} atoms.",
                    "give one for each atom."
                ),
            (true, _, var cell) => ElasticScattering.NaturalMassVariances(cell),
            _ => null,
        };

    public static void RequireMesh(Settings settings)
    {
        if (!settings.Has(MeshOptions.Mesh) && !settings.Has(Phonon3Options.GridMatrix))
            throw NoMesh();
    }
}
