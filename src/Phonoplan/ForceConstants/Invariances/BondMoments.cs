using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>
/// ⟨r⟩ and ⟨r rᵀ⟩ over the nearest images of each pair [primitive atom, supercell atom], in Å and Å².
/// </summary>
internal sealed class BondMoments
{
    private readonly CellSet cells;

    /// <param name="cells">The cells.</param>
    /// <param name="pairs">The pairs that have constants; null for all. The moments of the others are zero.</param>
    public BondMoments(CellSet cells, IEnumerable<int>? pairs = null)
    {
        this.cells = cells;
        int atoms = cells.Supercell.Count;
        Means = new Vec3[cells.Primitive.Count * atoms];
        Squares = new Mat3[Means.Length];
        foreach (int pair in pairs ?? Enumerable.Range(0, Means.Length))
        {
            Neighbours += 1.0 / cells.Primitive.Count;
            var images = cells.Images[pair / atoms, pair % atoms];
            foreach (var image in images)
            {
                var r = cells.Primitive.Lattice.ToCartesian(image);
                Means[pair] += r / images.Length;
                Squares[pair] += 1.0 / images.Length * Mat3.Outer(r, r);
                Range = Math.Max(Range, r.Length);
            }
        }
    }

    public Vec3[] Means { get; private set; }

    public Mat3[] Squares { get; private set; }

    /// <summary>The longest vector in Å, and at least 1.</summary>
    public double Range { get; } = 1;

    /// <summary>The mean number of pairs to which an atom belongs.</summary>
    public double Neighbours { get; }

    /// <summary>Takes out the noise of the cell, by a mean over the operations and the exchange of atoms.</summary>
    public void Symmetrise(AtomMap[] operations)
    {
        var means = new Vec3[Means.Length];
        var squares = new Mat3[Means.Length];
        double share = 0.5 / operations.Length;
        Span<int> atoms = stackalloc int[2];
        for (int pair = 0; pair < means.Length; pair++)
        {
            CompactTensors.AtomsOf(cells, pair, atoms);
            foreach (var (_, rotation, images) in operations)
            {
                int forth = CompactTensors.IndexOf(cells, [images[atoms[0]], images[atoms[1]]]);
                int back = CompactTensors.IndexOf(cells, [images[atoms[1]], images[atoms[0]]]);
                means[pair] += share * ((Means[forth] - Means[back]) * rotation);
                squares[pair] += share * (rotation.Transpose() * (Squares[forth] + Squares[back]) * rotation);
            }
        }

        Means = means;
        Squares = squares;
    }
}
