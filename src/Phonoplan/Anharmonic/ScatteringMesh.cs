using System.Runtime.InteropServices;
using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Anharmonic;

/// <summary>A point of a mesh.</summary>
/// <param name="Number">Its number in phono3py, which counts each of the equally short forms of a point on the zone's surface.</param>
/// <param name="Address">Its address, in steps of the mesh.</param>
/// <param name="Q">Its reduced coordinates, in the first Brillouin zone.</param>
/// <param name="Weight">The number of mesh points that are equivalent to it.</param>
public sealed record GridPoint(int Number, Int3 Address, Vec3 Q, int Weight);

/// <summary>Which modes scatter, and how.</summary>
public sealed record ScatteringOptions
{
    /// <summary>Modes at or below this frequency, in THz, neither scatter nor carry heat. Imaginary modes never do.</summary>
    public double Cutoff { get; init; } = 0.01;

    /// <summary>The direction, in reduced coordinates, from which a scattered phonon at Γ approaches it. It splits LO from TO modes.</summary>
    public Vec3? GammaDirection { get; init; }

    /// <summary>Whether symmetry reduces the triplets of each q-point.</summary>
    public bool ReduceTriplets { get; init; } = true;

    /// <summary>Whether symmetry reduces the points of the mesh. If not, it reduces no triplets either.</summary>
    public bool ReducePoints { get; init; } = true;
}

/// <summary>The harmonic modes on a Γ-centred mesh, among which phonons scatter. Safe to share between threads.</summary>
public sealed class ScatteringMesh
{
    // In radians: a direction typed with six decimals still lies on its axis.
    private const double SameLine = 1e-5;

    private readonly Harmonic.BrillouinZone zone;

    /// <param name="dynamics">The dynamical matrix, with its non-analytic correction if the crystal is polar.</param>
    /// <param name="grid">A grid through Γ.</param>
    /// <param name="symmetry">The symmetry of the primitive cell. Rotations that the grid, the dynamical matrix or
    /// its supercell lacks are left out.</param>
    /// <param name="options">The cutoff and the direction at Γ.</param>
    /// <exception cref="RefusalException">The grid is shifted, or its modes do not fit in memory.</exception>
    /// <exception cref="ArgumentException">The grid or the symmetry belongs to another cell.</exception>
    public ScatteringMesh(
        DynamicalMatrix dynamics,
        QGrid grid,
        CrystalSymmetry symmetry,
        ScatteringOptions? options = null
    )
        : this(dynamics, grid, symmetry, options, symmetry.Rotations) { }

    /// <summary>A mesh that is reduced only within a group, that of the third-order constants.</summary>
    internal ScatteringMesh(
        DynamicalMatrix dynamics,
        QGrid grid,
        CrystalSymmetry symmetry,
        ScatteringOptions? options,
        ImmutableArray<IntMat3> within
    )
    {
        grid.RequireOn(dynamics.Primitive.Lattice, nameof(grid));
        symmetry.RequireOf(dynamics.Primitive, "primitive cell");
        if (grid.Shift != default)
            throw new RefusalException(
                "the wave vectors of a shifted mesh do not add up to its own points.",
                "use a mesh through Γ."
            );
        (Dynamics, Symmetry, Options, zone) = (dynamics, symmetry, options ?? new(), new(dynamics.Primitive.Lattice));
        ArgumentOutOfRangeException.ThrowIfNegative(Options.Cutoff);
        Limits.RequireDoubles(
            grid.Count * (2.0 * Bands * (Bands + 1) + 32),
            "the modes on this mesh",
            "use a coarser mesh."
        );
        var harmonicRotations = MatrixSymmetry.Rotations(dynamics, symmetry);
        VelocityRotations = Ideal == dynamics || symmetry.IsSwitchedOff ? harmonicRotations : Ideal.Rotations;
        var rotations = ScatteringSymmetry.OfShape(
            Subgroups.Shared(harmonicRotations, within),
            dynamics.Constants.Cells
        );
        Reduced = grid.Reduce(Options.ReducePoints ? rotations : [], timeReversal: Options.ReducePoints);
        Grid = new(Reduced);
        var (points, all) = (new GridPoint[Reduced.Count], new Vec3[Count]);
        for (int i = 0; i < points.Length; i++)
            points[i] = PointAt(Grid.NumberOf(Grid.Irreducible[i]));
        for (int point = 0; point < all.Length; point++)
            all[point] = Grid.Q(point);
        (Points, Modes) = (
            ImmutableCollectionsMarshal.AsImmutableArray(points),
            Solve(all, direction: null, isReduced: true)
        );
    }

    /// <summary>The dynamical matrix.</summary>
    public DynamicalMatrix Dynamics { get; }

    /// <summary>The grid and its symmetry.</summary>
    public ReducedGrid Reduced { get; }

    /// <summary>The options in use.</summary>
    public ScatteringOptions Options { get; }

    /// <summary>The irreducible points.</summary>
    public ImmutableArray<GridPoint> Points { get; }

    /// <summary>The highest frequency on the mesh, in THz. Two-phonon spectra reach to twice this.</summary>
    public double HighestFrequency => Grid.Irreducible.Max(point => Modes.Frequencies(point)[^1]);

    internal CrystalSymmetry Symmetry { get; }

    /// <summary>The rotations over which velocities are averaged.</summary>
    internal ImmutableArray<IntMat3> VelocityRotations { get; }

    /// <summary>The matrix that is solved: for a rounded cell, that of the exact crystal for which it stands.</summary>
    internal DynamicalMatrix Ideal => Dynamics.Ideal;

    internal Crystal Primitive => Dynamics.Primitive;

    internal Int3 Divisions => Reduced.Grid.Divisions;

    internal int Count => Reduced.Grid.Count;

    internal int Bands => Dynamics.BandCount;

    internal ZoneGrid Grid { get; }

    internal ModeTable Modes { get; }

    /// <summary>The point that has this number in phono3py.</summary>
    /// <exception cref="RefusalException">There is none.</exception>
    public GridPoint PointAt(int number)
    {
        var addresses = Grid.Zone.Addresses;
        if (number < 0 || number >= addresses.Length)
            throw new RefusalException(
                $"the mesh has no grid point {number}: they run from 0 to {addresses.Length - 1}.",
                "take one from the list of irreducible points."
            )
            {
                Remedies = [Remedy.ListOfGridPoints],
            };
        return new(
            number,
            addresses[number],
            Reduced.Grid.QAt(addresses[number]),
            Reduced.Weight(Grid.ClassOf(Grid.Zone.PointOf(number)))
        );
    }

    /// <summary>The point at an address, brought into the first zone.</summary>
    public GridPoint PointAt(Int3 address) => PointAt(Grid.NumberOf(Grid.IndexOf(address)));

    /// <summary>The number of triplets of a point that symmetry leaves distinct. The time that the point takes is in proportion.</summary>
    public int TripletCount(GridPoint point) => TripletsOf(point).Count;

    /// <summary>This mesh or, if a group lacks some of its rotations, one with more irreducible points.</summary>
    internal ScatteringMesh Within(ImmutableArray<IntMat3> group) =>
        Reduced.Offered.All(group.Contains) ? this : new(Dynamics, Reduced.Grid, Symmetry, Options, group);

    internal Triplets TripletsOf(GridPoint point)
    {
        if (Grid.AddressOf(point.Q) is not { } address || Grid.IndexOf(address) != Grid.IndexOf(point.Address))
            throw new ArgumentException(
                "The point belongs to another mesh. Take it from Points or PointAt.",
                nameof(point)
            );
        return TripletsAt(point.Q);
    }

    internal ModeTable ModesAt(Vec3 q) =>
        Grid.AddressOf(q) is { } address && (Grid.IndexOf(address) != 0 || Options.GammaDirection is null)
            ? Modes.Pick(Grid.IndexOf(address))
            : Solve([q + zone.StepInto(q)], Options.GammaDirection);

    internal Triplets TripletsAt(Vec3 q)
    {
        var origin = ModesAt(q);
        if (Grid.AddressOf(q) is not { } address)
        {
            var shifted = new Vec3[Count];
            for (int point = 0; point < Count; point++)
                shifted[point] = Grid.Q(point) - q + zone.StepInto(Grid.Q(point) - q);
            return new(origin.Q(0), origin, Modes, Solve(shifted, direction: null), rotations: null);
        }

        // At Γ, a direction of approach leaves only the rotations that keep its line.
        bool isApproached = Grid.IndexOf(address) == 0 && Dynamics.Born is not null;
        var line = isApproached ? Options.GammaDirection ?? default : default;
        var rotations = new List<IntMat3>();
        foreach (int r in Grid.LittleGroup(Grid.IndexOf(address)))
            if (line == default || (Reduced.Rotations[r].OnQ * line).Cross(line).Length <= SameLine * line.Dot(line))
                rotations.Add(Reduced.Rotations[r].OnAddress);
        return new(origin.Q(0), origin, Modes, Modes, Options.ReduceTriplets ? [.. rotations] : null);
    }

    private ModeTable Solve(Vec3[] points, Vec3? direction, bool isReduced = false) =>
        new(
            Grid,
            Ideal.Solve(
                ImmutableCollectionsMarshal.AsImmutableArray(points),
                new() { Eigenvectors = true, GammaDirection = direction }
            ),
            Ideal.Primitive,
            Options.Cutoff,
            isReduced
        );
}
