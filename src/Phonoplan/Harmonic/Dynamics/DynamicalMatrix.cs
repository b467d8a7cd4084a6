using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Harmonic;

/// <summary>
/// The dynamical matrix of a crystal as a function of q, and its normal modes. Safe to share between threads.
/// </summary>
/// <remarks>
/// D_iα,jβ(q) = Σ_l Φ_αβ(i0, jl) exp(2πi q·(r_jl − r_i0))/√(m_i m_j), in eV/(Å²·amu). The phase runs between atoms, as
/// in phonopy, and each constant is shared equally among its Wigner-Seitz images. q is in reduced coordinates of the
/// primitive cell's reciprocal lattice.
/// </remarks>
public sealed class DynamicalMatrix
{
    // In reciprocal lattice vectors. Further out, the phases lose their digits.
    private const double FarthestZone = 1e6;

    private readonly Lazy<CrystalSymmetry> symmetry;
    private readonly Lazy<ImmutableArray<IntMat3>> rotations;
    private readonly Lazy<DynamicalMatrix> ideal;

    /// <summary>Prepares the sums.</summary>
    /// <param name="constants">The force constants, whose cells carry the masses.</param>
    /// <param name="born">
    /// For a polar crystal, what the non-analytic correction needs. It is used as given: symmetrise it first.
    /// </param>
    /// <param name="method">The form of that correction.</param>
    /// <param name="frequencyScale">Multiplies every frequency and velocity, but not the matrix.</param>
    /// <exception cref="RefusalException">A value is not finite, or the Born data do not suit the cell.</exception>
    public DynamicalMatrix(
        HarmonicConstants constants,
        BornCharges? born = null,
        NacMethod method = NacMethod.GonzeLee,
        double frequencyScale = 1
    )
    {
        if (!(frequencyScale > 0 && double.IsFinite(frequencyScale)))
            throw new RefusalException(
                "the frequency factor is not a positive number.",
                "give a positive factor, or leave it out."
            );
        Constants = constants;
        Born = born;
        Method = method;
        FrequencyScale = frequencyScale;
        Terms = new(constants, born, method);
        ideal = new(() => IdealDynamics.Of(this));
        symmetry = new(() => CrystalSymmetry.Find(Primitive, constants.Cells.Tolerance));
        rotations = new(() => MatrixSymmetry.Rotations(this, Symmetry));
    }

    /// <summary>The force constants.</summary>
    public HarmonicConstants Constants { get; }

    /// <summary>The Born data, or null without the non-analytic correction.</summary>
    public BornCharges? Born { get; }

    /// <summary>The form of the non-analytic correction, when there is one.</summary>
    public NacMethod Method { get; }

    /// <summary>The factor on every frequency; 1 leaves them in THz.</summary>
    public double FrequencyScale { get; }

    /// <summary>The cell to which q-points and modes refer.</summary>
    public Crystal Primitive => Constants.Cells.Primitive;

    /// <summary>The size of the matrix: three times the number of primitive atoms.</summary>
    public int BandCount => 3 * Primitive.Count;

    internal MatrixTerms Terms { get; }

    /// <summary>The symmetry of the primitive cell, with the cells' tolerance. It is found on first use.</summary>
    internal CrystalSymmetry Symmetry => symmetry.Value;

    /// <summary>The rotations of the primitive cell that the matrix has. They are found on first use.</summary>
    internal ImmutableArray<IntMat3> Rotations => rotations.Value;

    /// <summary>The matrix of the exact crystal for which a rounded cell stands; otherwise this one.</summary>
    internal DynamicalMatrix Ideal => ideal.Value;

    /// <summary>D(q), indexed [row, column] with 3 × atom + axis on each side.</summary>
    /// <param name="q">The reduced q-point.</param>
    /// <param name="gammaDirection">As <see cref="ModeOptions.GammaDirection"/>.</param>
    public Complex[] At(Vec3 q, Vec3? gammaDirection = null) => Evaluate(q, gammaDirection, -1);

    /// <summary>D(q) as a matrix, which gives its elements by row and column, and its blocks by atom.</summary>
    /// <param name="q">The reduced q-point.</param>
    /// <param name="gammaDirection">As <see cref="ModeOptions.GammaDirection"/>.</param>
    public DynamicalMatrixView MatrixAt(Vec3 q, Vec3? gammaDirection = null) => new(At(q, gammaDirection), BandCount);

    /// <summary>∂D/∂q along the Cartesian axis 0, 1 or 2, in eV/(Å·amu), with q in 1/Å without 2π.</summary>
    public Complex[] DerivativeAt(Vec3 q, int axis)
    {
        if (axis is < 0 or > 2)
            throw new ArgumentOutOfRangeException(nameof(axis));
        return Evaluate(q, null, axis);
    }

    /// <summary>
    /// The modes at some q-points, found on all threads. Ask for many points at once: they share SIMD vectors.
    /// </summary>
    /// <exception cref="RefusalException">A point is not finite, or the result would not fit in memory.</exception>
    public Modes Solve(ImmutableArray<Vec3> qPoints, ModeOptions? options = null) =>
        Solve(qPoints, options ?? new(), qPoints.Length);

    /// <summary>
    /// Solves one block of a stream of so many points. How the stream is cut has no effect on the result.
    /// </summary>
    internal Modes Solve(
        ImmutableArray<Vec3> qPoints,
        ModeOptions options,
        int pointsInAll,
        CancellationToken cancellation = default
    )
    {
        foreach (var q in qPoints)
            RequireNearby(q);
        RequireNearby(options.GammaDirection ?? default);
        RequireNearby(options.VelocityDirection ?? default);
        if (options is { Velocities: true, Rotations.Length: > 1, AreRotationsChecked: false })
        {
            QGrid.RequireRotations(Primitive.Lattice, options.Rotations, nameof(options));
            options = options with { Rotations = Subgroups.Shared(options.Rotations, Rotations) };
        }

        double factor = FrequencyScale * Units.TerahertzPerRootEigenvalue;
        int width = MatrixBatch.WidthFor(BandCount, pointsInAll);
        var modes = ModeSolver.Solve(Terms, factor, qPoints, options, width, cancellation);
        if (options.Velocities && Ideal != this)
        {
            // The velocities of degenerate modes would follow the basis that rounding picks.
            var withoutVectors = options with { Eigenvectors = false };
            var exact = ModeSolver.Solve(Ideal.Terms, factor, qPoints, withoutVectors, width, cancellation);
            exact.VelocityTable.CopyTo(modes.VelocityTable, 0);
        }

        return modes;
    }

    private static void RequireNearby(Vec3 q)
    {
        if (!(Math.Abs(q.X) + Math.Abs(q.Y) + Math.Abs(q.Z) < FarthestZone))
            throw new RefusalException(
                $"the q-point or direction {q} is not within a million zones of Γ.",
                "give it in reduced coordinates."
            );
    }

    private Complex[] Evaluate(Vec3 q, Vec3? gammaDirection, int axis)
    {
        RequireNearby(q);
        RequireNearby(gammaDirection ?? default);
        return Terms.Matrices([q], gammaDirection, axis, width: 1);
    }
}
