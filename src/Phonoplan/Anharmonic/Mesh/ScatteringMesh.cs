using System.Runtime.InteropServices;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Anharmonic;

/// <summary>
/// The harmonic modes on a Γ-centred mesh, among which phonons scatter. Safe to share between threads.
/// </summary>
public sealed class ScatteringMesh
{
    // In radians: a direction typed with six decimals still lies on its axis.
    private const double SameLine = 1e-5;

    private readonly BrillouinZone zone;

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
        Dynamics = dynamics;
        Symmetry = symmetry;
        Options = options ?? new();
        zone = new(dynamics.Primitive.Lattice);
        ArgumentOutOfRangeException.ThrowIfNegative(Options.Cutoff);
        double doublesPerPoint = 2.0 * Bands * (Bands + 1) + 32;
        Limits.RequireDoubles(grid.Count * doublesPerPoint, "the modes on this mesh", "use a coarser mesh.");

        var cells = dynamics.Constants.Cells;
        var ofMatrix = MatrixSymmetry.Rotations(dynamics, symmetry);
        var rotations = ScatteringSymmetry.OfShape(Subgroups.Shared(ofMatrix, within), cells);
        Reduced = grid.Reduce(Options.ReducePoints ? rotations : [], timeReversal: Options.ReducePoints);
        Grid = new(Reduced);

        bool hidesSymmetry = Ideal != dynamics && !symmetry.IsSwitchedOff && Ideal.Rotations.Length > ofMatrix.Length;
        VelocityRotations = hidesSymmetry ? Ideal.Rotations : ofMatrix;
        if (hidesSymmetry && Options.ReducePoints)
            Hidden = new(grid.Reduce(ScatteringSymmetry.OfShape(Ideal.Rotations, cells)));

        var points = new GridPoint[Reduced.Count];
        for (int i = 0; i < points.Length; i++)
            points[i] = PointAt(Grid.NumberOf(Grid.Irreducible[i]));
        Points = ImmutableCollectionsMarshal.AsImmutableArray(points);

        var all = new Vec3[Count];
        for (int point = 0; point < all.Length; point++)
            all[point] = Grid.Q(point);
        Modes = Solve(all, direction: null, isReduced: true);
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

    /// <summary>Null unless the cell is rounded and shows less symmetry than its exact crystal.</summary>
    internal HiddenSymmetry? Hidden { get; }

    internal Crystal Primitive => Dynamics.Primitive;

    internal Int3 Divisions => Reduced.Grid.Divisions;

    internal int Count => Reduced.Grid.Count;

    internal int Bands => Dynamics.BandCount;

    internal ZoneGrid Grid { get; }

    internal ModeTable Modes { get; }

    /// <summary>A mesh through Γ, with the lattice and the symmetry of the constants' own primitive cell.</summary>
    /// <param name="constants">The second-order constants.</param>
    /// <param name="divisions">The number of points along each reciprocal vector.</param>
    /// <param name="born">The Born charges of a polar crystal. They are symmetrised here.</param>
    /// <param name="options">The cutoff and the direction at Γ.</param>
    public static ScatteringMesh Of(
        HarmonicConstants constants,
        Int3 divisions,
        BornCharges? born = null,
        ScatteringOptions? options = null
    )
    {
        var cells = constants.Cells;
        var charges = born?.Symmetrise(CrystalSymmetry.Find(cells.Primitive, cells.Tolerance, ignoreMasses: true));
        var grid = QGrid.GammaCentred(cells.Primitive.Lattice, divisions);
        return new(new(constants, charges), grid, CrystalSymmetry.Find(cells.Primitive, cells.Tolerance), options);
    }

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
        int weight = Reduced.Weight(Grid.ClassOf(Grid.Zone.PointOf(number)));
        return new(number, addresses[number], Reduced.Grid.QAt(addresses[number]), weight);
    }

    /// <summary>The point at an address, brought into the first zone.</summary>
    public GridPoint PointAt(Int3 address) => PointAt(Grid.NumberOf(Grid.IndexOf(address)));

    /// <summary>
    /// The number of triplets of a point that symmetry leaves distinct. The time that the point takes is in proportion.
    /// </summary>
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

    internal ModeTable ModesAt(Vec3 q)
    {
        if (Grid.AddressOf(q) is { } address)
        {
            int point = Grid.IndexOf(address);
            bool isApproachedGamma = point == 0 && Options.GammaDirection is not null;
            if (!isApproachedGamma)
                return Modes.Pick(point);
        }

        return Solve([q + zone.StepInto(q)], Options.GammaDirection);
    }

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
        {
            var rotation = Reduced.Rotations[r];
            if (line == default || (rotation.OnQ * line).Cross(line).Length <= SameLine * line.Dot(line))
                rotations.Add(rotation.OnAddress);
        }

        return new(origin.Q(0), origin, Modes, Modes, Options.ReduceTriplets ? [.. rotations] : null);
    }

    private ModeTable Solve(Vec3[] points, Vec3? direction, bool isReduced = false)
    {
        var options = new ModeOptions { Eigenvectors = true, GammaDirection = direction };
        var modes = Ideal.Solve(ImmutableCollectionsMarshal.AsImmutableArray(points), options);
        return new(Grid, modes, Ideal.Primitive, Options.Cutoff, isReduced);
    }
}
