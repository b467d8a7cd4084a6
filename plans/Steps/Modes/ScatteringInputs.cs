using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>What the steps of phonon3 make of the memory and the settings.</summary>
internal static class ScatteringInputs
{
    /// <summary>The fc3 that goes with a dynamical matrix: constants scale as the square of the frequencies.</summary>
    public static CubicConstants ScaledLike(this CubicConstants constants, DynamicalMatrix dynamics)
    {
        double scale = dynamics.FrequencyScale;
        if (scale == 1)
            return constants;
        return new(constants.Cells, Array.ConvertAll(constants.Compact.ToArray(), value => scale * scale * value));
    }

    /// <summary>The three-phonon interaction among the modes in memory.</summary>
    public static ThreePhonons Interaction(this StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        var cubic = run.Get<CubicConstants>().ScaledLike(mesh.Dynamics);
        return new(mesh, cubic, run.Settings.Is(Phonon3Options.AverageOrigins, fallback: true))
        {
            ConstantStrength = run.Settings.Maybe(Phonon3Options.ConstantStrength),
        };
    }

    public static QGrid ScatteringGrid(this StepContext run)
    {
        double unitLength = run.Get<CalculatorUnits>().Length;
        return MeshConvention.Scattering.Grid(run.Settings, run.Get<CellSet>(), run.PrimitiveSymmetry(), unitLength);
    }

    public static void RequireMesh(Settings settings)
    {
        if (!MeshConvention.IsMeshGiven(settings))
            throw MeshConvention.NoMesh();
    }

    /// <summary>A way of integrating, to follow "by" in a message.</summary>
    public static string InWords(this Broadening broadening) =>
        broadening.Sigma is { } sigma ? $"smearing of {sigma} THz" : "tetrahedra";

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
        {
            if (band < 1 || band > count)
                throw run.Settings.Refuse(
                    Phonon3Options.Bands,
                    $"names band {band}, but the bands run from 1 to {count}.",
                    "correct the number."
                );
        }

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

    /// <summary>The mass variance of each primitive atom; null when isotopes do not scatter.</summary>
    public static ImmutableArray<double>? MassVariances(this StepContext run)
    {
        var cell = run.Get<ScatteringMesh>().Primitive;
        bool isNatural = run.Settings.Is(Phonon3Options.Isotope);
        if (run.Settings.Maybe(Phonon3Options.MassVariances) is not { } given)
            return isNatural ? ElasticScattering.NaturalMassVariances(cell) : null;
        if (given.Length != cell.Count)
            throw run.Settings.Refuse(
                Phonon3Options.MassVariances,
                $"has {given.Length} values, but the primitive cell has {cell.Count} atoms.",
                "give one for each atom."
            );
        return given;
    }
}
