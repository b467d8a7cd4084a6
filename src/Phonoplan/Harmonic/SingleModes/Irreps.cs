using System.Numerics;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>The representations of the little group of q that the modes at q carry.</summary>
/// <remarks>An operation g = (W, w) that takes atom i to atom j acts on an eigenvector as
/// (Γ(g) e)_j = R e_i exp(2πi q·(g⁻¹x_j − x_j)), where R is W in Cartesian form.</remarks>
public sealed class Irreps
{
    // In reduced coordinates, as in phonopy. Any wider, and a q just off Γ would get operations that its modes lack.
    private const double QResolution = 1e-5;

    private Irreps(DynamicalMatrix matrix, CrystalSymmetry symmetry, Vec3 q, IrrepOptions options)
    {
        bool KeepsQ(int n) => (symmetry.Rotations[n].Transpose() * q - q).Centre().MaxAbs < QResolution;
        int[] little = [.. Enumerable.Range(0, symmetry.Rotations.Length).Where(KeepsQ)];
        Q = q;
        Operations = [.. little.Select(n => symmetry.Operations[n])];
        PointGroup = PointGroup.Of(symmetry.Rotations);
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
        var frequencies = modes.Frequencies(0);
        for (int first = 0; first < modes.BandCount; first += sets[^1].Dimension)
        {
            int size = Modes.DegenerateEnd(frequencies, first, options.Tolerance) - first;
            var matrices = little
                .Select(n => Represent(symmetry, n, modes, first, size, options.LittleCoGroup))
                .ToImmutableArray();
            var characters = matrices.Select(elements => Trace(elements, size)).ToImmutableArray();
            var content = table?.Decompose([.. characters.Select(character => character.Real)]) ?? [];
            sets.Add(new(first, size, frequencies[first], matrices, characters, content));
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
        bool hasSameLattice = symmetry.Crystal.Lattice.Vectors == matrix.Primitive.Lattice.Vectors;
        if (!hasSameLattice || !symmetry.Crystal.Atoms.SequenceEqual(matrix.Primitive.Atoms))
            throw new ArgumentException(
                "The symmetry is not that of the dynamical matrix's primitive cell.",
                nameof(symmetry)
            );
        int repeats = symmetry.Group.Cell.Cells.Count;
        if (repeats > 1)
            throw new RefusalException(
                "irreducible representations need a primitive cell, "
                    + $"and this one repeats a smaller cell {repeats} times.",
                "use the smallest primitive cell; for an antiferromagnet, leave out the moments."
            )
            {
                Remedies = [Remedy.PrimitiveCell],
            };
        return new(matrix, symmetry, q, options ?? new());
    }

    private static Complex Trace(ImmutableArray<Complex> elements, int size)
    {
        var sum = Complex.Zero;
        for (int a = 0; a < size; a++)
            sum += elements[a * size + a];
        return sum;
    }

    // The matrix of operation n among the given number of bands from the first.
    private static ImmutableArray<Complex> Represent(
        CrystalSymmetry symmetry,
        int n,
        Modes modes,
        int first,
        int size,
        bool coGroup
    )
    {
        var operation = symmetry.Operations[n];
        var rotation = symmetry.CartesianRotation(n);
        var atoms = symmetry.Crystal.Atoms;
        var q = modes.QPoints[0];
        var inverse = operation.Rotation.UnimodularInverse();
        var elements = new Complex[size * size];
        var vectors = modes.Eigenvectors(0)[(first * modes.BandCount)..];
        for (int i = 0; i < atoms.Length; i++)
        {
            int j = symmetry.Image(n, i);
            var toSource = inverse * (atoms[j].Position - operation.Translation) - atoms[j].Position;
            double turns = q.Dot(coGroup ? toSource + operation.Translation : toSource);
            var phase = Complex.FromPolarCoordinates(1, 2 * Math.PI * turns);
            for (int b = 0; b < size; b++)
            {
                for (int axis = 0; axis < 3; axis++)
                {
                    var from = vectors.Slice(b * modes.BandCount + 3 * i, 3);
                    var moved =
                        phase * (rotation[axis].X * from[0] + rotation[axis].Y * from[1] + rotation[axis].Z * from[2]);
                    for (int a = 0; a < size; a++)
                        elements[a * size + b] +=
                            Complex.Conjugate(vectors[a * modes.BandCount + 3 * j + axis]) * moved;
                }
            }
        }

        return [.. elements];
    }
}
