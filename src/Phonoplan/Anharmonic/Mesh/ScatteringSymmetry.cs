using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Anharmonic;

/// <summary>The rotations of a primitive cell by which points and triplets of scattering may be reduced.</summary>
/// <remarks>The shapes of the supercells count whatever the constants are, so that the irreducible points of
/// symmetrised constants can be listed before any force is known.</remarks>
internal static class ScatteringSymmetry
{
    // Relative to the largest constant. A linewidth is then out by about as much, far less than on any mesh.
    private const double Tolerance = 1e-4;

    /// <summary>The rotations that take the lattice of a supercell onto itself.</summary>
    public static ImmutableArray<IntMat3> OfShape(ImmutableArray<IntMat3> rotations, CellSet cells) =>
        rotations.RemoveAll(rotation => !KeepsShape(rotation, cells));

    /// <summary>The rotations that both the third-order constants and their supercell have.</summary>
    public static ImmutableArray<IntMat3> OfCubic(CrystalSymmetry symmetry, CubicConstants constants)
    {
        var rotations = symmetry.Rotations;
        bool Holds(int r) => KeepsShape(rotations[r], constants.Cells) && KeepsValues(symmetry, r, constants);
        return Subgroups.Generators(rotations).TrueForAll(Holds) ? rotations : Subgroups.Passing(rotations, Holds);
    }

    /// <summary>The rotations that both supercells have.</summary>
    public static ImmutableArray<IntMat3> OfShapes(CrystalSymmetry symmetry, CellSet harmonic, CellSet cubic) =>
        OfShape(OfShape(symmetry.Rotations, harmonic), cubic);

    /// <summary>The rotations that the constants of both orders, and their supercells, have.</summary>
    public static ImmutableArray<IntMat3> Of(CrystalSymmetry symmetry, DynamicalMatrix dynamics, CubicConstants cubic)
    {
        var harmonic = OfShape(MatrixSymmetry.Rotations(dynamics, symmetry), dynamics.Constants.Cells);
        return Subgroups.Shared(harmonic, OfCubic(symmetry, cubic));
    }

    private static bool KeepsShape(IntMat3 rotation, CellSet cells)
    {
        var axes = cells.PrimitiveToSupercell;
        return axes * Rotations.InBasis(rotation, axes) == rotation * axes;
    }

    // For each pair (i, j), tests Φ(i, j, j), the largest kind, and one Φ(i, j, k) of three atoms.
    private static bool KeepsValues(CrystalSymmetry symmetry, int operation, CubicConstants constants)
    {
        var cells = constants.Cells;
        var rotation = symmetry.CartesianRotation(operation);
        int[] images = SupercellImages(symmetry, operation, cells);
        Span<double> rotated = stackalloc double[27];
        double largest = 0;
        double mismatch = 0;
        foreach (int i in cells.Representatives)
        {
            for (int j = 0; j < images.Length; j++)
            {
                foreach (int k in (ReadOnlySpan<int>)[j, images.Length - 1 - j])
                {
                    CartesianTensor.Rotate(rotation, constants[i, j, k], rotated);
                    var found = constants[images[i], images[j], images[k]];
                    for (int c = 0; c < rotated.Length; c++)
                    {
                        largest = Math.Max(largest, Math.Abs(found[c]));
                        mismatch = Math.Max(mismatch, Math.Abs(found[c] - rotated[c]));
                    }
                }
            }
        }

        return mismatch <= Tolerance * largest;
    }

    private static int[] SupercellImages(CrystalSymmetry symmetry, int operation, CellSet cells)
    {
        var (rotation, translation) = symmetry.Operations[operation];
        Vec3 InPrimitive(int atom) => cells.PrimitiveToSupercell * cells.Supercell.Atoms[atom].Position;
        var images = new int[cells.Supercell.Count];
        for (int atom = 0; atom < images.Length; atom++)
        {
            int site = symmetry.Image(operation, cells.PrimitiveOf(atom));
            var cell = rotation * InPrimitive(atom) + translation - InPrimitive(cells.Representatives[site]);
            images[atom] = cells.AtomAt(site, cell.Round());
        }

        return images;
    }
}
