using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>How nearly the operations of a symmetry take a crystal onto itself.</summary>
internal static class SymmetryMisfit
{
    // Operations are found on averaged sites of a smaller cell, so one atom can miss by a few tolerances.
    private const double MostInTolerances = 10;

    /// <summary>The reduced vector from where an operation puts an atom to the atom that counts as its image.</summary>
    public static Vec3 Miss(this CrystalSymmetry symmetry, Crystal crystal, int operation, int atom)
    {
        var (rotation, translation) = symmetry.Operations[operation];
        var moved = rotation * crystal.Atoms[atom].Position + translation;
        return (crystal.Atoms[symmetry.Image(operation, atom)].Position - moved).Centre();
    }

    /// <summary>The farthest, in Å, that an operation misses an atom or the tip of a vector of 1 Å.</summary>
    public static double Misfit(this CrystalSymmetry symmetry, Crystal crystal, int operation)
    {
        var rotation = crystal.Lattice.ToCartesian(symmetry.Operations[operation].Rotation);
        double worst = (rotation - symmetry.CartesianRotation(operation)).MaxAbs;
        for (int atom = 0; atom < crystal.Count; atom++)
            worst = Math.Max(worst, crystal.Lattice.ToCartesian(symmetry.Miss(crystal, operation, atom)).Length);
        return worst;
    }

    /// <summary>Refuses a symmetry that the crystal does not have. That of a scaled copy will do.</summary>
    /// <param name="symmetry">The symmetry.</param>
    /// <param name="crystal">The cell to which it must belong.</param>
    /// <param name="cell">What that cell is, such as "supercell".</param>
    /// <param name="name">The parameter that holds the symmetry.</param>
    public static void RequireOf(
        this CrystalSymmetry symmetry,
        Crystal crystal,
        string cell,
        [CallerArgumentExpression(nameof(symmetry))] string name = ""
    )
    {
        if (ReferenceEquals(symmetry.Crystal, crystal))
            return;
        if (symmetry.Crystal.Count != crystal.Count)
            throw new ArgumentException(
                $"The symmetry is that of {symmetry.Crystal.Count} atoms, not of the {cell}'s {crystal.Count}.",
                name
            );

        bool KeepsSpecies(int atom) =>
            crystal.Atoms[atom].Element == crystal.Atoms[symmetry.IndependentOf(atom)].Element;
        bool Fits(int operation) => symmetry.Misfit(crystal, operation) <= MostInTolerances * symmetry.Tolerance;
        var atoms = Enumerable.Range(0, crystal.Count);
        var operations = Enumerable.Range(0, symmetry.Operations.Length);
        if (!atoms.All(KeepsSpecies) || !operations.All(Fits))
            throw new ArgumentException(
                $"The symmetry is not that of the {cell}: it was found for another lattice, other atoms or another "
                    + "order of them.",
                name
            );
    }
}
