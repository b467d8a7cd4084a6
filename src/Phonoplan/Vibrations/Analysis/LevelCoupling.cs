namespace Phonoplan.Vibrations;

/// <summary>
/// Frozen-phonon renormalisation of electronic levels, to second order: ε(T) = ε₀ + Σ_s EPCE_s (n_s + ½).
/// </summary>
public sealed class LevelCoupling
{
    private readonly NormalModes modes;

    /// <summary>Takes the second derivatives along each vibration of a scan.</summary>
    /// <param name="scan">A scan along modes, with G ≤ 4.</param>
    /// <param name="energies">The total energy of each of its frames, in eV.</param>
    /// <param name="levels">The levels of each frame, in eV.</param>
    /// <param name="degeneracy">
    /// Levels closer than this, in eV, are replaced by their mean: see <see cref="MergeDegenerate"/>.
    /// </param>
    public LevelCoupling(
        SymmetricScan scan,
        IEnumerable<double> energies,
        IEnumerable<ImmutableArray<double>> levels,
        double degeneracy = 0.002
    )
    {
        modes = scan.Modes
            ?? throw new RefusalException("coupling energies need displacements along modes.", "use nmfd or enmfd.");
        double[] totals = [.. scan.OnePerFrame(energies, "energies")];
        ImmutableArray<double>[] rows =
        [
            .. scan.OnePerFrame(levels, "levels").Select(row => MergeDegenerate(row, degeneracy)),
        ];
        StaticLevels = rows[0];
        int odd = Array.FindIndex(rows, row => row.Length != StaticLevels.Length);
        if (odd >= 0)
            throw LevelAverage.Ragged(odd, rows[odd].Length, StaticLevels.Length);

        bool IsVibration(int index) => scan.Directions[index] >= (int)modes.SumRule;
        int[] vibrations = [.. Enumerable.Range(0, scan.Directions.Length).Where(IsVibration)];
        modes.RequireRestoringForce(vibrations.Select(index => scan.Directions[index]));
        Modes = [.. vibrations.Select(index => CouplingAlong(scan, index, totals, rows))];

        var displaced = vibrations.SelectMany(index => rows[FramesOf(scan, index)]).ToList();
        bool Splits(int level) =>
            StaticLevels[level] == StaticLevels[level + 1] && displaced.Exists(row => row[level] != row[level + 1]);
        SplitLevels = [.. Enumerable.Range(0, Math.Max(0, StaticLevels.Length - 1)).Where(Splits)];
    }

    /// <summary>The levels ε₀ of the geometry at rest, in eV, with degenerate ones merged.</summary>
    public ImmutableArray<double> StaticLevels { get; }

    /// <summary>The coupling of each vibration.</summary>
    public ImmutableArray<ModeCoupling> Modes { get; }

    /// <summary>
    /// The levels, from 0, that are merged with the next one at rest but not in every displaced frame. Only their sum
    /// is sure to be smooth.
    /// </summary>
    public ImmutableArray<int> SplitLevels { get; }

    /// <summary>The zero-point renormalisation ½ Σ EPCE of each level, in eV.</summary>
    public ImmutableArray<double> ZeroPointShifts => Shifts(0);

    /// <summary>Gives each level the mean of its group.</summary>
    /// <remarks>
    /// Groups end at each gap of at least the threshold, and at the wider gap of three levels that span it.
    /// </remarks>
    public static ImmutableArray<double> MergeDegenerate(ImmutableArray<double> levels, double threshold)
    {
        double Gap(int below) => Math.Abs(levels[below + 1] - levels[below]);
        bool[] endsGroup = [.. levels.Select((_, i) => i == levels.Length - 1 || Gap(i) >= threshold)];
        for (int i = 0; i + 2 < levels.Length; i++)
        {
            if (Math.Abs(levels[i + 2] - levels[i]) >= threshold)
                endsGroup[Gap(i) >= Gap(i + 1) ? i : i + 1] = true;
        }

        var merged = ImmutableArray.CreateBuilder<double>(levels.Length);
        for (int i = 0; i < levels.Length; i++)
        {
            if (endsGroup[i])
                merged.AddRange(Enumerable.Repeat(levels[merged.Count..(i + 1)].Average(), i + 1 - merged.Count));
        }

        return merged.MoveToImmutable();
    }

    /// <summary>
    /// ε(T) − ε₀ of each level, in eV. The occupations are those of the modes' own frequencies, not of Ω.
    /// </summary>
    public ImmutableArray<double> Shifts(double temperature)
    {
        double Quanta(ModeCoupling mode) => NormalModes.Occupation(modes.Frequencies[mode.Mode], temperature) + 0.5;
        double ShiftOf(int level) => Modes.Sum(mode => mode.Energies[level] * Quanta(mode));
        return [.. Enumerable.Range(0, StaticLevels.Length).Select(ShiftOf)];
    }

    /// <summary>The levels at a temperature in K, in eV and rising.</summary>
    public ImmutableArray<double> Levels(double temperature) =>
        [.. StaticLevels.Zip(Shifts(temperature), (rest, shift) => rest + shift).Order()];

    // Frame 0 is at rest, and each direction has 2G more.
    private static Range FramesOf(SymmetricScan scan, int index) =>
        (1 + 2 * scan.Grid * index)..(1 + 2 * scan.Grid * (index + 1));

    private static ModeCoupling CouplingAlong(
        SymmetricScan scan,
        int index,
        double[] totals,
        ImmutableArray<double>[] rows
    )
    {
        int mode = scan.Directions[index];
        double step = scan.Steps[index];
        var frames = FramesOf(scan, index);
        double curvature = Math.Abs(CentralDifference.Second(totals.AsSpan(frames), totals[0], step));
        if (!(curvature > 0))
            throw new RefusalException(
                $"the total energy does not change along mode {mode + 1}.",
                "use a longer step, or energies with more digits."
            );

        double frequency = Math.Sqrt(curvature) * Units.TerahertzPerRootEigenvalue;
        double spread = Units.EvPerTerahertz * frequency / (2 * curvature); // ħ/2Ω.
        double Coupling(double rest, int level) =>
            spread * CentralDifference.Second([.. rows[frames].Select(row => row[level])], rest, step);
        return new(mode, frequency, [.. rows[0].Select(Coupling)]);
    }
}
