using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>
/// How far a trajectory is from harmonic: Knoop, Purcell, Scheffler and Carbogno, Phys. Rev. Mater. 4, 083809 (2020).
/// </summary>
/// <remarks>
/// With u = r − r₀, the anharmonic force is A = F + H u, and the anharmonic energy is Δ = E − ½ u·H u.
/// </remarks>
public sealed class Anharmonicity
{
    private readonly NormalModes modes;
    private readonly RunningMoments harmonic = new();
    private readonly RunningMoments energies = new();
    private readonly RunningMoments excesses = new();
    private readonly double[] displacementSums;

    // The sums of A² and F²: for each atom, and then for each mode.
    private readonly (double Anharmonic, double Total)[] atomSquares;
    private readonly (double Anharmonic, double Total)[] modeSquares;
    private bool hasForces;

    /// <summary>Reads the frames once and keeps none, so that the memory does not grow with their number.</summary>
    /// <param name="modes">
    /// The harmonic reference. Under the sum rule of a crystal, atoms that were wrapped into the cell are brought back.
    /// </param>
    /// <param name="frames">All with forces or none, and all with energies or none.</param>
    /// <param name="aligns">Whether each frame is first laid on the reference by an <see cref="Alignment"/>.</param>
    /// <param name="onFrame">Is told ½ u·H u and Δ of each frame, in eV.</param>
    public Anharmonicity(
        NormalModes modes,
        IEnumerable<Snapshot> frames,
        bool aligns = true,
        Action<double, double?>? onFrame = null
    )
    {
        this.modes = modes;
        displacementSums = new double[modes.Count];
        atomSquares = new (double, double)[modes.Geometry.Count];
        modeSquares = new (double, double)[modes.Count];
        foreach (var frame in frames)
        {
            if (Frames == 0)
                hasForces = !frame.Forces.IsEmpty;
            else if (!IsLikeTheFirst(frame))
                throw new RefusalException(
                    $"frame {Frames + 1} does not hold the same quantities as the first.",
                    "give forces and energies for all or none."
                );
            double energy = Add(Placed(frame, aligns));
            onFrame?.Invoke(energy, frame.Energy - energy);
        }

        if (Frames == 0)
            throw new RefusalException("there are no frames to analyse.", "give some, or skip fewer.");
    }

    /// <summary>The number of frames.</summary>
    public int Frames => harmonic.Count;

    /// <summary>⟨r⟩ after aligning, in Å.</summary>
    public ImmutableArray<Vec3> MeanPositions => modes.Geometry.Moved(displacementSums, 1.0 / Frames);

    /// <summary>⟨½ u·H u⟩, in eV.</summary>
    public double MeanHarmonicEnergy => harmonic.Mean;

    /// <summary>√(⟨|A|²⟩/⟨|F|²⟩); null without forces.</summary>
    public double? Measure =>
        hasForces ? Ratio((atomSquares.Sum(sums => sums.Anharmonic), atomSquares.Sum(sums => sums.Total))) : null;

    /// <summary>The measure over the components of each atom; empty without forces.</summary>
    public ImmutableArray<double> AtomMeasures => hasForces ? [.. atomSquares.Select(Ratio)] : [];

    /// <summary>
    /// √(⟨(e·A)²⟩/⟨(e·F)²⟩) for each of the <see cref="NormalModes.Vibrations"/>; empty without forces.
    /// </summary>
    public ImmutableArray<double> ModeMeasures =>
        hasForces ? [.. modes.Vibrations.Select(s => Ratio(modeSquares[s]))] : [];

    /// <summary>The standard deviation of Δ over that of E; null without energies.</summary>
    public double? EnergyMeasure => energies.Count > 0 ? excesses.Deviation / energies.Deviation : null;

    private static double Ratio((double Anharmonic, double Total) sums) => Math.Sqrt(sums.Anharmonic / sums.Total);

    private bool IsLikeTheFirst(Snapshot frame)
    {
        bool hasEnergies = energies.Count > 0;
        return frame.Forces.IsEmpty != hasForces && frame.Energy.HasValue == hasEnergies;
    }

    private Snapshot Placed(Snapshot frame, bool aligns)
    {
        var geometry = modes.Geometry;
        var positions = frame.Positions;
        if (modes.SumRule == SumRule.Crystal && positions.Length == geometry.Count)
            positions = [.. positions.Zip(geometry.Positions, (r, rest) => rest + geometry.Unwrapped(r - rest))];
        if (!aligns)
            return frame with { Positions = positions };
        var alignment = Alignment.Onto(geometry, positions);
        return frame with { Positions = alignment.Move(positions), Forces = alignment.Turn(frame.Forces) };
    }

    // Adds a frame to the sums, and returns its harmonic energy.
    private double Add(Snapshot frame)
    {
        var geometry = modes.Geometry;
        double[] weighted = geometry.Flatten(frame.Positions, "positions");
        for (int k = 0; k < weighted.Length; k++)
        {
            double displacement = weighted[k] - geometry.Positions[k / 3][k % 3];
            displacementSums[k] += displacement;
            weighted[k] = displacement * geometry.RootMasses[k];
        }

        double[] coordinates = modes.Project(weighted);
        double[] slopes = [.. coordinates.Select((q, s) => modes.Eigenvalue(s) * q)];
        double energy = RealVectors.Dot(coordinates, slopes) / 2;
        harmonic.Add(energy);
        if (hasForces)
            AddForces(geometry.Flatten(frame.Forces, "forces"), modes.Combine(slopes));
        if (frame.Energy is not { } total)
            return energy;
        energies.Add(total);
        excesses.Add(total - energy);
        return energy;
    }

    private void AddForces(double[] forces, double[] weightedSlopes)
    {
        static void Add(ref (double Anharmonic, double Total) sums, double a, double f) =>
            sums = (sums.Anharmonic + a * a, sums.Total + f * f);
        double[] anharmonic =
        [
            .. forces.Select((force, k) => force + modes.Geometry.RootMasses[k] * weightedSlopes[k]),
        ];
        double[] modeAnharmonic = modes.Project(anharmonic);
        double[] modeForces = modes.Project(forces);
        for (int k = 0; k < forces.Length; k++)
        {
            Add(ref atomSquares[k / 3], anharmonic[k], forces[k]);
            Add(ref modeSquares[k], modeAnharmonic[k], modeForces[k]);
        }
    }
}
