using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Harmonic;

/// <summary>The dynamical matrix of the exactly symmetric crystal for which a rounded or noisy cell stands.</summary>
/// <remarks>
/// Rounding splits degenerate modes and picks their basis. Their frequencies hardly move, but their velocities and
/// linewidths jump. No tolerance on the frequencies mends that, since a wide one also joins modes that only happen to
/// be close. So the cell, the constants and the Born charges are given back the symmetry that rounding took.
/// </remarks>
internal static class IdealDynamics
{
    // In Å, and as a share of the constants. A smaller error splits no modes by more than the arithmetic does.
    private const double Exact = 1e-9;

    // Constants change by about their own size over 1 Å, and an error of the cell adds up over a few cells.
    private const double ChangePerAngstrom = 30;

    // A cell that hides some symmetry gets more displacements, and their finite differences disagree by this share.
    private const double DifferenceError = 1e-3;

    /// <summary>
    /// The matrix with that symmetry. It is the given one if the cell is exact, or if the constants or charges lack
    /// the symmetry by more than the error of the cell explains.
    /// </summary>
    public static DynamicalMatrix Of(DynamicalMatrix given)
    {
        var cells = given.Constants.Cells;
        var kinds = AtomKinds.ForForces(cells.Primitive, cells.Tolerance);
        double forgiving = GeometryTolerances.Forgiving(cells.UnitCell.Lattice, cells.Tolerance);
        if (PrimitiveGroup.FindWidest(cells.Primitive, kinds, forgiving, cells.Tolerance) is not { } group)
            return given;

        var unitCell = SymmetricUnitCell(cells, group);
        double error = Distance(cells.UnitCell, unitCell);
        if (error < Exact)
            return given;

        bool hidesSymmetry = PrimitiveGroup.Find(cells.Primitive, kinds, cells.Tolerance).Order < group.Order;
        double allowed = ChangePerAngstrom * error + (hidesSymmetry ? DifferenceError : 0);
        var ideal = new CellSet(unitCell, cells.SupercellMatrix, cells.PrimitiveMatrix, cells.Tolerance);
        if (SymmetricConstants(given.Constants, ideal, allowed) is not { } constants)
            return given;

        // Without dipoles, the places of the atoms only give phases, which split nothing.
        if (given.Born is null && !hidesSymmetry && AreClose(given.Constants.Compact, constants.Compact, Exact))
            return given;

        var born = given.Born?.Symmetrise(CrystalSymmetry.Find(ideal.Primitive, ideal.Tolerance, ignoreMasses: true));
        if (!AreClose(Numbers(given.Born), Numbers(born), allowed))
            return given;
        return new(constants, born, given.Method, given.FrequencyScale);
    }

    private static HarmonicConstants? SymmetricConstants(HarmonicConstants given, CellSet ideal, double allowed)
    {
        var ofSupercell = CrystalSymmetry.OfSupercell(ideal);
        var constants = HarmonicConstants.FromCompact(ideal, given.Compact).AverageOverSpaceGroup(ofSupercell);
        if (!AreClose(given.Compact, constants.Compact, allowed))
            return null;

        var ofCrystal = CrystalSymmetry.Find(ideal.Primitive, ideal.Tolerance);
        if (ofCrystal.Rotations.Length <= ofSupercell.Rotations.Length)
            return constants;
        var wider = CommensurateAverage.Of(constants, ofCrystal);
        return AreClose(given.Compact, wider.Compact, allowed) ? wider : constants;
    }

    // The atoms keep their order and their cells, so the constants keep their indices.
    private static Crystal SymmetricUnitCell(CellSet cells, PrimitiveGroup group)
    {
        var smallest = group.Cell;
        var sites = group.SymmetricSites();
        var smallestToPrimitive = ((Mat3)smallest.Repeats).Inverse();
        int copies = cells.Supercell.Count / cells.UnitCell.Count;

        Atom OnItsSite(Atom atom, int index)
        {
            int primitive = cells.PrimitiveOf(index * copies);
            var site = smallestToPrimitive * sites[smallest.SiteOf[primitive]];
            site += smallestToPrimitive * smallest.CellOf[primitive];
            var step = (site - cells.PrimitiveMatrix.Inverse() * atom.Position).Centre();
            return atom with { Position = atom.Position + cells.PrimitiveMatrix * step };
        }

        var lattice = group.SymmetricLattice().Transform(smallest.Repeats).Transform(cells.PrimitiveMatrix.Inverse());
        return new(lattice, cells.UnitCell.Atoms.Select(OnItsSite));
    }

    // The most, in Å, by which an atom or a component of a lattice vector differs.
    private static double Distance(Crystal given, Crystal ideal)
    {
        double distance = (given.Lattice.Vectors - ideal.Lattice.Vectors).MaxAbs;
        for (int atom = 0; atom < given.Count; atom++)
        {
            var step = given.Atoms[atom].Position - ideal.Atoms[atom].Position;
            distance = Math.Max(distance, given.Lattice.ToCartesian(step).Length);
        }

        return distance;
    }

    private static double[] Numbers(BornCharges? born) =>
        born is null ? [] : [.. born.Charges.Append(born.Dielectric).SelectMany(tensor => tensor.ToArray())];

    private static bool AreClose(ReadOnlySpan<double> given, ReadOnlySpan<double> symmetric, double shareOfLargest)
    {
        double largest = 0;
        double change = 0;
        for (int i = 0; i < given.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(given[i]));
            change = Math.Max(change, Math.Abs(given[i] - symmetric[i]));
        }

        return change <= shareOfLargest * largest;
    }
}
