using Phonoplan.Anharmonic.Kernels;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The interaction of three phonons whose wave vectors add up to a reciprocal lattice vector.</summary>
/// <remarks>
/// Φ(λ₀, λ₁, λ₂) = (1/3!√N) Σ Φ_αβγ(0 i, R₁ j, R₂ k) u_iα(λ₀) u_jβ(λ₁) u_kγ(λ₂) exp(2πi (q₁·R₁ + q₂·R₂)), where
/// u = √(ħ/2mω) e is the zero-point amplitude and N the number of mesh points (Togo, Chaput and Tanaka, Phys. Rev. B
/// 91, 094306).
/// </remarks>
public sealed class ThreePhonons
{
    /// <summary>3!², by which the kernel's strength exceeds N|Φ|².</summary>
    internal const double OrdersSquared = 36;

    // In Å, and in reduced coordinates: two copies of a cell, of which one has four decimals, differ by less.
    private const double SameCell = 1e-4;

    /// <param name="mesh">The harmonic modes.</param>
    /// <param name="constants">
    /// Third-order constants of the same primitive cell. Their supercell may differ from that of the modes.
    /// </param>
    /// <param name="averageOrigins">
    /// Whether each of the three atoms in turn is the centre about which periodic images are chosen, as in phono3py
    /// since version 3. Otherwise only the first is, and Φ is not symmetric in its three phonons.
    /// </param>
    /// <exception cref="RefusalException">The constants belong to another crystal.</exception>
    public ThreePhonons(ScatteringMesh mesh, CubicConstants constants, bool averageOrigins = true)
    {
        RequireSameCrystal(mesh.Primitive, constants.Cells.Primitive);
        Rotations = ScatteringSymmetry.OfCubic(mesh.Symmetry, constants);
        Mesh = mesh.Within(Rotations);
        Terms = new(constants, mesh.Ideal.Primitive, mesh.Reduced.Grid, averageOrigins);
    }

    /// <summary>The mesh over which the other two phonons run.</summary>
    /// <remarks>It has more irreducible points than the given one, if the constants lack some symmetry.</remarks>
    public ScatteringMesh Mesh { get; }

    internal CubicTerms Terms { get; }

    /// <summary>The rotations that the third-order constants have.</summary>
    internal ImmutableArray<IntMat3> Rotations { get; }

    /// <summary>
    /// If set, N|Φ|² of every process in eV², in place of the true one. Linewidths then show the phase space alone.
    /// </summary>
    internal double? ConstantStrength { get; init; }

    /// <summary>
    /// What turns the kernel's strength times a delta function in 1/THz into Γ in THz: (18π/h²)/(3!² N).
    /// </summary>
    internal double RateFactor => Math.PI / (2 * Units.EvPerTerahertz * Units.EvPerTerahertz * Mesh.Count);

    /// <summary>
    /// Γ of every band at its own frequency, at any q-point. One on the mesh is faster, since symmetry reduces its
    /// triplets.
    /// </summary>
    public Linewidths LinewidthsAt(Vec3 q, ScatteringConditions conditions) => LinewidthsAt([q], conditions)[0];

    /// <summary>
    /// Γ of every band at its own frequency, at several q-points, such as those of <see cref="ScatteringMesh.Points"/>.
    /// </summary>
    public ImmutableArray<Linewidths> LinewidthsAt(
        IReadOnlyList<Vec3> points,
        ScatteringConditions conditions,
        IProgress<double>? progress = null
    ) => LinewidthsAt(points, conditions, progress, CancellationToken.None);

    /// <summary>Γ at several q-points, in a calculation that can be cancelled.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public ImmutableArray<Linewidths> LinewidthsAt(
        IReadOnlyList<Vec3> points,
        ScatteringConditions conditions,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    )
    {
        var finishOne = new Watch(progress, cancellation).Counter(points.Count);
        var sweep = new LinewidthSweep(this, conditions, SweepExtras.None) { Cancellation = cancellation };
        var found = sweep.Run(points, (_, _) => finishOne());
        return [.. found.Select(widths => widths with { Rotations = Rotations })];
    }

    /// <summary>|Φ|² for all bands of the triplets of a mesh point.</summary>
    public unsafe TripletStrengths StrengthsAt(GridPoint point)
    {
        const int Lanes = InteractionKernel.Lanes;
        var triplets = Mesh.TripletsOf(point);
        int bands = Mesh.Bands;
        int pairs = bands * bands;
        double size = Math.Pow(bands, 3) * triplets.Count;
        var values = new double[Limits.RequireDoubles(size, "the strengths of this point", "use a coarser mesh.")];
        double scale = OrdersSquared * Mesh.Count;
        Workers.For(InteractionKernel.BlocksOf(bands), NewKernel, (block, kernel) =>
        {
            kernel.Begin(triplets, block * Lanes);
            for (int t = 0; t < triplets.Count; t++)
            {
                double* strengths = kernel.Strengths(t);
                for (int band = block * Lanes; band < Math.Min(bands, (block + 1) * Lanes); band++)
                for (int pair = 0; pair < pairs; pair++)
                    values[(t * bands + band) * pairs + pair] = strengths[pair * Lanes + band % Lanes] / scale;
            }
        });
        triplets.Origin.Average(0, values, pairs);
        var points = Enumerable
            .Range(0, triplets.Count)
            .Select(t => (Mesh.Grid.NumberOf(triplets.FirstPoints[t]), Mesh.Grid.NumberOf(triplets.SecondPoints[t])));
        return new([.. points], [.. triplets.Weights.AsSpan(0, triplets.Count)], [.. values]);
    }

    internal static void RequireSameCrystal(Crystal harmonic, Crystal cubic)
    {
        static bool IsSameAtom(Atom a, Atom b) =>
            a.Element == b.Element && (a.Position - b.Position).Centre().MaxAbs < SameCell;

        bool isSame =
            harmonic.Count == cubic.Count
            && (harmonic.Lattice.Vectors - cubic.Lattice.Vectors).MaxAbs < SameCell
            && harmonic.Atoms.SequenceEqual(cubic.Atoms, IsSameAtom);
        if (!isSame)
            throw new RefusalException(
                "the second- and third-order constants have different primitive cells.",
                "make both from one unit cell and primitive matrix."
            );
    }

    internal InteractionKernel NewKernel() =>
        new(Terms, Mesh.Divisions) { Constant = OrdersSquared * ConstantStrength };
}
