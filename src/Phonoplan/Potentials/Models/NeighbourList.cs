using System.Runtime.InteropServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Models;

/// <summary>One periodic image of an atom, seen from a central atom.</summary>
/// <param name="Atom">The index of the atom whose image this is. It may be the central atom itself.</param>
/// <param name="Offset">The Cartesian vector from the central atom to the image, in Å.</param>
/// <param name="Distance">The length of that vector.</param>
internal readonly record struct Neighbour(int Atom, Vec3 Offset, double Distance);

/// <summary>
/// Every periodic image closer than a cutoff to each atom. A pair appears twice, once from either end.
/// </summary>
/// <remarks>
/// Atoms are sorted into bins of the reduced cell, so the cost is linear in their number for a cell of any shape.
/// </remarks>
internal sealed class NeighbourList
{
    private readonly List<Neighbour> neighbours = [];
    private readonly int[] starts;

    /// <summary>Finds the neighbours within a cutoff, in Å.</summary>
    /// <exception cref="RefusalException">Two atoms coincide, or the list would not fit in memory.</exception>
    public NeighbourList(Crystal crystal, double cutoff)
    {
        var bins = new Bins(crystal, cutoff);
        starts = new int[crystal.Count + 1];
        for (int atom = 0; atom < crystal.Count; atom++)
        {
            bins.AddNeighbours(atom, neighbours);
            starts[atom + 1] = neighbours.Count;
        }
    }

    /// <summary>The neighbours of one atom, in an order that depends only on the crystal and the cutoff.</summary>
    public ReadOnlySpan<Neighbour> this[int atom] =>
        CollectionsMarshal.AsSpan(neighbours)[starts[atom]..starts[atom + 1]];

    private sealed class Bins
    {
        // In Å. Such a pair has no direction.
        private const double Coincident = 1e-8;
        private const int DoublesPerNeighbour = 5;

        private readonly Lattice lattice;
        private readonly double cutoff;
        private readonly Int3 divisions;
        private readonly Int3 reach;
        private readonly Vec3[] positions;
        private readonly Int3[] binOf;
        private readonly int[] firstInBin;
        private readonly int[] nextInBin;

        public Bins(Crystal crystal, double cutoff)
        {
            int count = crystal.Count;
            lattice = crystal.Lattice.Reduce();

            // A shell that lies on the cutoff is left out whole, not split by its last digits.
            this.cutoff =
                Parameter.Positive(cutoff, "cutoff") - GeometryTolerances.OffDecimals * GeometryTolerances.OnCutoff;

            // The cutoff sphere spans ± r |a*| in the reduced coordinate along a.
            var reciprocal = lattice.Reciprocal;
            var span = cutoff * new Vec3(reciprocal.Row0.Length, reciprocal.Row1.Length, reciprocal.Row2.Length);
            double perAtom = Math.Max(4 * Math.PI / 3 * Math.Pow(cutoff, 3) * count / lattice.Volume, span.MaxAbs);
            Limits.RequireDoubles(
                DoublesPerNeighbour * perAtom * count,
                "the neighbour list",
                "use a shorter cutoff, and check the unit of the lattice."
            );

            // The cap keeps a cell that is mostly vacuum from having far more bins than atoms.
            double mostDivisions = 2 * Math.Cbrt(count);
            int Divide(double extent) => (int)Math.Clamp(1 / extent, 1, mostDivisions);
            divisions = new(Divide(span.X), Divide(span.Y), Divide(span.Z));
            int Reach(int axis) => (int)Math.Ceiling(span[axis] * divisions[axis]);
            reach = new(Reach(0), Reach(1), Reach(2));

            positions = new Vec3[count];
            binOf = new Int3[count];
            nextInBin = new int[count];
            firstInBin = new int[divisions.X * divisions.Y * divisions.Z];
            Array.Fill(firstInBin, -1);
            for (int atom = count - 1; atom >= 0; atom--)
            {
                var reduced = lattice.ToReduced(crystal.CartesianPosition(atom)).Wrap();
                int Locate(int axis) => Math.Min((int)(reduced[axis] * divisions[axis]), divisions[axis] - 1);
                positions[atom] = lattice.ToCartesian(reduced);
                binOf[atom] = new(Locate(0), Locate(1), Locate(2));
                int bin = IndexOf(binOf[atom]);
                nextInBin[atom] = firstInBin[bin];
                firstInBin[bin] = atom;
            }
        }

        public void AddNeighbours(int atom, List<Neighbour> found)
        {
            Int3 low = binOf[atom] - reach;
            Int3 high = binOf[atom] + reach;
            for (int x = low.X; x <= high.X; x++)
            for (int y = low.Y; y <= high.Y; y++)
            for (int z = low.Z; z <= high.Z; z++)
                AddFromBin(atom, new(x, y, z), found);
        }

        // An address outside the cell names a periodic image of a bin inside it.
        private void AddFromBin(int atom, Int3 address, List<Neighbour> found)
        {
            Int3 cell = new(
                LatticeQuotient.FloorDivide(address.X, divisions.X),
                LatticeQuotient.FloorDivide(address.Y, divisions.Y),
                LatticeQuotient.FloorDivide(address.Z, divisions.Z)
            );
            int bin = IndexOf(address - new Int3(cell.X * divisions.X, cell.Y * divisions.Y, cell.Z * divisions.Z));
            var translation = lattice.ToCartesian(cell);
            for (int other = firstInBin[bin]; other >= 0; other = nextInBin[other])
            {
                var offset = positions[other] - positions[atom] + translation;
                double square = offset.Dot(offset);
                if (square >= cutoff * cutoff || (other == atom && cell == default))
                    continue;
                if (square < Coincident * Coincident)
                    throw new RefusalException(
                        $"atoms {atom + 1} and {other + 1} are at the same place.",
                        "remove the repeated atom."
                    );
                found.Add(new(other, offset, Math.Sqrt(square)));
            }
        }

        private int IndexOf(Int3 bin) => (bin.X * divisions.Y + bin.Y) * divisions.Z + bin.Z;
    }
}
