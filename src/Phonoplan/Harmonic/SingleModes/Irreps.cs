using System.Numerics;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>How to find the representations of the modes at a q-point.</summary>
/// <param name="Tolerance">Modes whose frequencies are closer than this form one set.</param>
/// <param name="LittleCoGroup">Whether to take the phase exp(−2πi q·w) of each operation's translation out of its matrices.</param>
/// <param name="GammaDirection">As <see cref="ModeOptions.GammaDirection"/>. It lowers the symmetry of the polar modes.</param>
public sealed record IrrepOptions(double Tolerance = 1e-5, bool LittleCoGroup = false, Vec3? GammaDirection = null);

/// <summary>A set of degenerate modes, and how it transforms.</summary>
/// <param name="FirstBand">The lowest of its bands, counted from 0.</param>
/// <param name="Dimension">The number of its bands.</param>
/// <param name="Frequency">The frequency of the lowest, in THz.</param>
/// <param name="Matrices">For each operation, the matrix ⟨e_a|Γ(g)|e_b⟩ among the set's eigenvectors, row by row.</param>
/// <param name="Characters">The traces of those matrices.</param>
/// <param name="Content">At Γ, the Mulliken labels of the irreducible representations in the set. Empty at other points, and when the
/// set is not closed under the group because the tolerance is too small or the force constants lack the symmetry.</param>
public sealed record ModeSet(
    int FirstBand,
    int Dimension,
    double Frequency,
    ImmutableArray<ImmutableArray<Complex>> Matrices,
    ImmutableArray<Complex> Characters,
    ImmutableArray<string> Content
)
{
    /// <summary>The Mulliken label, such as "T1u", if the set is one irreducible representation at Γ.</summary>
    public string? Label => Content.Length == 1 ? Content[0] : null;

    /// <summary>Whether every operation keeps the set within itself, so that its matrices are unitary and form a representation.</summary>
    public bool IsClosed =>
        Matrices.All(matrix => matrix.Sum(element => element.Magnitude * element.Magnitude) > Dimension - 0.02);
}

/// <summary>The representations of the little group of q that the modes at q carry.</summary>
/// <remarks>An operation g = (W, w) that takes atom i to atom j acts on an eigenvector as
/// (Γ(g) e)_j = R e_i exp(2πi q·(g⁻¹x_j − x_j)), where R is W in Cartesian form.</remarks>
public sealed class Irreps
{
    // In reduced coordinates, as in phonopy. Any wider, and a q just off Γ would get operations that its modes lack.
    private const double QResolution = 1e-5;

    private Irreps(DynamicalMatrix matrix, CrystalSymmetry symmetry, Vec3 q, IrrepOptions options)
    {
        int[] little =
        [
            .. Enumerable
                .Range(0, symmetry.Rotations.Length)
                .Where(n => (symmetry.Rotations[n].Transpose() * q - q).Centre().MaxAbs < QResolution),
        ];
        (Q, Operations, PointGroup) = (
            q,
            [.. little.Select(n => symmetry.Operations[n])],
            PointGroup.Of(symmetry.Rotations)
        );
        ConventionalMatrix =
            symmetry.Rotations.Length == 1 ? Mat3.Identity : new SpaceGroup(symmetry.Group).ConventionalMatrix;
        ConventionalRotations =
        [
            .. Operations.Select(operation => Rotations.InBasis(operation.Rotation, ConventionalMatrix)),
        ];
        LittlePointGroup = PointGroup.Of(ConventionalRotations);
        var table = q.Centre().MaxAbs < QResolution ? new CharacterTable(ConventionalRotations) : null;
        ClassNames = table is null ? [] : [.. ConventionalRotations.Select(table.ClassOf)];

        var modes = matrix.Solve([q], new() { Eigenvectors = true, GammaDirection = options.GammaDirection });
        var sets = new List<ModeSet>();
        for (int first = 0, end; first < modes.BandCount; first = end)
        {
            end = Modes.DegenerateEnd(modes.Frequencies(0), first, options.Tolerance);
            int size = end - first;
            ImmutableArray<ImmutableArray<Complex>> matrices =
            [
                .. little.Select(n => Represent(symmetry, n, modes, first, size, options.LittleCoGroup)),
            ];
            ImmutableArray<Complex> characters =
            [
                .. matrices.Select(m =>
                    Enumerable.Range(0, size).Aggregate(Complex.Zero, (sum, a) => sum + m[a * size + a])
                ),
            ];
            sets.Add(
                new(
                    first,
                    size,
                    modes.Frequencies(0)[first],
                    matrices,
                    characters,
                    table?.Decompose([.. characters.Select(c => c.Real)]) ?? []
                )
            );
        }

        Sets = [.. sets];
    }

    /// <summary>The q-point, in reduced coordinates.</summary>
    public Vec3 Q { get; }

    /// <summary>The crystal's point group.</summary>
    public PointGroup PointGroup { get; }

    /// <summary>The point group of the operations that keep q, modulo the reciprocal lattice.</summary>
    public PointGroup LittlePointGroup { get; }

    /// <summary>Those operations, in the primitive cell.</summary>
    public ImmutableArray<SymmetryOperation> Operations { get; }

    /// <summary>The standard conventional vectors, to which labels refer, as columns in the primitive basis.</summary>
    public Mat3 ConventionalMatrix { get; }

    /// <summary>The rotation of each operation in the conventional basis.</summary>
    public ImmutableArray<IntMat3> ConventionalRotations { get; }

    /// <summary>At Γ, the name of each operation's class, such as "C4" or "sgd"; empty elsewhere.</summary>
    public ImmutableArray<string> ClassNames { get; }

    /// <summary>The sets of degenerate modes, in rising frequency.</summary>
    public ImmutableArray<ModeSet> Sets { get; }

    /// <summary>Finds the representations at a q-point.</summary>
    /// <param name="matrix">The dynamical matrix.</param>
    /// <param name="symmetry">The symmetry of its primitive cell.</param>
    /// <param name="q">The point, in reduced coordinates.</param>
    /// <param name="options">How to group and represent the modes.</param>
    /// <exception cref="RefusalException">The cell is not primitive.</exception>
    public static Irreps Find(DynamicalMatrix matrix, CrystalSymmetry symmetry, Vec3 q, IrrepOptions? options = null)
    {
        if (
            symmetry.Crystal.Lattice.Vectors != matrix.Primitive.Lattice.Vectors
            || !symmetry.Crystal.Atoms.SequenceEqual(matrix.Primitive.Atoms)
        )
            throw new ArgumentException(
                "The symmetry is not that of the dynamical matrix's primitive cell.",
                nameof(symmetry)
            );
        if (symmetry.Group.Cell.Cells.Count > 1)
            throw new RefusalException(
                $"irreducible representations need a primitive cell, and this one repeats a smaller cell {symmetry.Group.Cell.Cells.Count} times.",
                "use the smallest primitive cell; for an antiferromagnet, leave out the moments."
            )
            {
                Remedies = [Remedy.PrimitiveCell],
            };
        return new(matrix, symmetry, q, options ?? new());
    }

    private static ImmutableArray<Complex> Represent(
        CrystalSymmetry symmetry,
        int n,
        Modes modes,
        int first,
        int size,
        bool coGroup
    )
    {
        var (operation, rotation, atoms, q) = (
            symmetry.Operations[n],
            symmetry.CartesianRotation(n),
            symmetry.Crystal.Atoms,
            modes.QPoints[0]
        );
        var (inverse, elements) = (operation.Rotation.UnimodularInverse(), new Complex[size * size]);
        var vectors = modes.Eigenvectors(0)[(first * modes.BandCount)..];
        for (int i = 0; i < atoms.Length; i++)
        {
            int j = symmetry.Image(n, i);
            double turns = q.Dot(
                inverse * (atoms[j].Position - operation.Translation)
                    - atoms[j].Position
                    + (coGroup ? operation.Translation : default)
            );
            var phase = Complex.FromPolarCoordinates(1, 2 * Math.PI * turns);
            for (int b = 0; b < size; b++)
            for (int axis = 0; axis < 3; axis++)
            {
                var from = vectors.Slice(b * modes.BandCount + 3 * i, 3);
                var moved =
                    phase * (rotation[axis].X * from[0] + rotation[axis].Y * from[1] + rotation[axis].Z * from[2]);
                for (int a = 0; a < size; a++)
                    elements[a * size + b] += Complex.Conjugate(vectors[a * modes.BandCount + 3 * j + axis]) * moved;
            }
        }

        return [.. elements];
    }
}
