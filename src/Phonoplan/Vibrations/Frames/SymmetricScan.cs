using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>The frames r₀ + k·h·d, with k = G, …, 1, −1, …, −G, along each of some directions d.</summary>
public sealed class SymmetricScan : FrameSeries
{
    // An energy-scaled step moves the atoms by at most this many plain steps, however soft the mode.
    private const double LongestStep = 100;

    private SymmetricScan(
        Geometry geometry,
        NormalModes? modes,
        ImmutableArray<int> directions,
        ImmutableArray<double> steps,
        int grid
    )
        : base(geometry, 1 + 2L * grid * directions.Length)
    {
        if (grid < 1 || !steps.All(step => step > 0 && double.IsFinite(step)))
            throw new RefusalException(
                "the step, energy and number of grid points must be positive.",
                "change the value."
            );
        Modes = modes;
        Directions = directions;
        Steps = steps;
        Grid = grid;
    }

    /// <summary>The modes that are followed; null for a Cartesian scan.</summary>
    public NormalModes? Modes { get; }

    /// <summary>The modes or Cartesian coordinates, from 0, in the order of the frames.</summary>
    public ImmutableArray<int> Directions { get; }

    /// <summary>h for each direction: in Å along an axis, and in √amu·Å along a mode.</summary>
    public ImmutableArray<double> Steps { get; }

    /// <summary>G, the number of points on each side.</summary>
    public int Grid { get; }

    /// <summary>Moves x, y and z of each atom in turn, by a step in Å.</summary>
    public static SymmetricScan Cartesian(Geometry geometry, double step, int grid = 1)
    {
        int count = 3 * geometry.Count;
        return new(geometry, modes: null, [.. Enumerable.Range(0, count)], [.. Enumerable.Repeat(step, count)], grid);
    }

    /// <summary>
    /// Moves along v = M^(−1/2) e, by h = step/|v| or, given an energy E, by h = min(√(2E)/|ω|, 100·step/|v|).
    /// </summary>
    /// <param name="modes">The modes.</param>
    /// <param name="step">The length of the Cartesian displacement, in Å.</param>
    /// <param name="energy">The harmonic energy of one step, in eV.</param>
    /// <param name="grid">The points on each side.</param>
    /// <param name="only">The modes to follow, in this order. The default is all, the rigid ones too.</param>
    public static SymmetricScan AlongModes(
        NormalModes modes,
        double step,
        double? energy = null,
        int grid = 1,
        IEnumerable<int>? only = null
    )
    {
        double StepOf(int mode)
        {
            double[] direction = modes.Direction(mode);
            double plain = step / RealVectors.Length(direction);
            if (energy is null)
                return plain;
            double ofEnergy = Math.Sqrt(2 * energy.Value / Math.Abs(modes.Eigenvalue(mode)));
            return Math.Min(ofEnergy, LongestStep * plain);
        }

        var chosen = modes.Checked(only ?? Enumerable.Range(0, modes.Count));
        return new(modes.Geometry, modes, chosen, [.. chosen.Select(StepOf)], grid);
    }

    /// <summary>
    /// The modes that follow from central differences of the forces. The scan must take all 3N directions, with G ≤ 4.
    /// </summary>
    /// <param name="forces">
    /// For each of the <see cref="FrameSeries.Frames"/>, in eV/Å. They are read once, and not kept.
    /// </param>
    /// <param name="rule">The rigid motions to project out.</param>
    public NormalModes Solve(IEnumerable<ImmutableArray<Vec3>> forces, SumRule rule)
    {
        if (Directions.Length != 3 * Geometry.Count)
            throw new RefusalException(
                "a scan along some of the modes does not determine the Hessian.",
                "displace along all of them."
            );
        double[] weights =
        [
            .. Enumerable.Range(0, 2 * Grid).Select(place => CentralDifference.FirstWeight(Grid, place)),
        ];

        // Row d is −M^(−1/2) ∂F/∂q_d, where q is a mass-weighted coordinate.
        var slopes = NormalModes.Zeros(Geometry);
        foreach (var (frame, values) in OnePerFrame(forces, "forces").Skip(1).Index())
        {
            var (index, place) = Math.DivRem(frame, 2 * Grid);
            double step = Modes is null ? Steps[index] * Geometry.RootMasses[index] : Steps[index];
            double[] flat = Geometry.Flatten(values, "forces");
            NormalModes.AddScaled(slopes.Row(Directions[index]), -weights[place] / step, flat);
        }

        for (int i = 0; i < slopes.Rows; i++)
        for (int j = 0; j < slopes.Columns; j++)
            slopes[i, j] /= Geometry.RootMasses[j];
        var dynamical = Modes is null ? slopes : Dense.Multiply(Modes.Vectors.T, slopes);
        return NormalModes.Diagonalise(Geometry, dynamical, rule);
    }

    private protected override IEnumerable<ImmutableArray<Vec3>> Displaced()
    {
        foreach (var (index, step) in Directions.Zip(Steps))
        {
            double[] direction = Modes?.Direction(index) ?? new double[3 * Geometry.Count];
            if (Modes is null)
                direction[index] = 1;
            for (int place = 0; place < 2 * Grid; place++)
                yield return Geometry.Moved(direction, CentralDifference.Multiple(Grid, place) * step);
        }
    }
}
