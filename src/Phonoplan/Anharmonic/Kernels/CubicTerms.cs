using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic.Kernels;

/// <summary>
/// The third-order constants as a list of terms Φ(0 i, R₁ j, R₂ k), sorted for a Fourier sum taken axis by axis.
/// </summary>
/// <remarks>
/// With q₂ = −q₀ − q₁, a term has the phase exp(−2πi q₀·R₂) exp(2πi q₁·L), where L = R₁ − R₂. Only the second factor
/// changes between the triplets of one q₀, and along the mesh's axes L counts modulo the divisions. Terms with the same
/// atoms j, k and the same L form a site; sites that differ only in L_z form a column; columns that differ only in L_y
/// form a rod.
/// </remarks>
internal sealed unsafe class CubicTerms
{
    /// <summary>The 27 values of a block, padded to whole vectors.</summary>
    public const int BlockSize = 32;

    private readonly CellSet cells;
    private readonly Int3[][] imageCells;
    private readonly Int3 mesh;

    // The largest |L| along each axis of the mesh, and the largest |R₂| along each axis of the cell.
    private readonly Int3 reach;
    private readonly Int3 cellReach;
    private readonly IntMat3 toMeshAxes;

    /// <param name="constants">Constants that are symmetric under exchange of their atoms.</param>
    /// <param name="primitive">The cell to whose positions the phases of the modes refer.</param>
    /// <param name="grid">The mesh.</param>
    /// <param name="averageOrigins">
    /// Whether each of the three atoms in turn is the centre about which images are chosen, or only the first.
    /// </param>
    public CubicTerms(CubicConstants constants, Crystal primitive, QGrid grid, bool averageOrigins)
    {
        cells = constants.Cells;
        mesh = grid.Divisions;
        Atoms = constants.Cells.Primitive.Count;
        toMeshAxes = (grid.Steps * (Mat3)IntMat3.Diagonal(mesh.X, mesh.Y, mesh.Z)).Round().Transpose();
        imageCells = ImageCells(cells, primitive, out var far);
        cellReach = 2 * far;
        int Farthest(Int3 row) => cellReach.Dot(new(Math.Abs(row.X), Math.Abs(row.Y), Math.Abs(row.Z)));
        int ReachAlong(int axis) => Math.Min(Farthest(toMeshAxes[axis]), mesh[axis] / 2);
        reach = new(ReachAlong(0), ReachAlong(1), ReachAlong(2));
        Cells = CellsWithin(cellReach);

        // A counting sort: the first pass counts the terms of each key, the second puts them in place.
        double keys = Math.Pow(Atoms, 3) * Volume(reach) + 1;
        var ends = new int[Limits.RequireDoubles(keys, "the table of atom triples", "use a smaller cell.")];
        int blocks = Visit(constants, averageOrigins, ends, terms: null, blocks: null);
        long count = 0;
        foreach (ref int place in ends.AsSpan())
        {
            int ofKey = place;
            place = (int)count;
            count += ofKey;
        }

        Limits.RequireDoubles(
            2.0 * count + (double)BlockSize * blocks,
            "the third-order constants",
            "use a cutoff for them, or a smaller supercell."
        );
        Terms = new Term[count];
        Blocks = new(BlockSize * blocks);
        Visit(constants, averageOrigins, ends, Terms, Blocks);

        (SiteStarts, ColumnStarts, SiteZ, RodStarts, ColumnY, Reach) = Group(ends);
        var firstBlocks = new int[SiteZ.Length];
        SiteOrder = new int[SiteZ.Length];
        for (int site = 0; site < SiteZ.Length; site++)
        {
            SiteOrder[site] = site;
            firstBlocks[site] = Terms[SiteStarts[site * Atoms]].Block;
        }

        Array.Sort(firstBlocks, SiteOrder);
    }

    /// <summary>The atoms of the primitive cell.</summary>
    public int Atoms { get; }

    /// <summary>The blocks Φ[α, β, γ] that are not zero.</summary>
    public AlignedBuffer Blocks { get; }

    /// <summary>The lattice vectors R₂ to which terms refer.</summary>
    public Int3[] Cells { get; }

    /// <summary>The terms, by site and then by first atom.</summary>
    public Term[] Terms { get; }

    /// <summary>The first term of each [site, first atom], and the end of the last.</summary>
    public int[] SiteStarts { get; }

    /// <summary>The order of the sites in which their blocks are read from memory only once.</summary>
    public int[] SiteOrder { get; }

    /// <summary>The first site of each column, and the end of the last.</summary>
    public int[] ColumnStarts { get; }

    /// <summary>L_z of each site, from 0 to the divisions.</summary>
    public int[] SiteZ { get; }

    /// <summary>The first column of each rod [j, k, L_x + <see cref="Reach"/>], and the end of the last.</summary>
    public int[] RodStarts { get; }

    /// <summary>L_y of each column, from 0 to the divisions.</summary>
    public int[] ColumnY { get; }

    /// <summary>The largest |L_x|.</summary>
    public int Reach { get; }

    private static Int3[] CellsWithin(Int3 half)
    {
        var box = new Int3[Volume(half)];
        for (int x = -half.X; x <= half.X; x++)
        for (int y = -half.Y; y <= half.Y; y++)
        for (int z = -half.Z; z <= half.Z; z++)
            box[IndexIn(half, new(x, y, z))] = new(x, y, z);
        return box;
    }

    // The number of cells in the box from −half to half.
    private static int Volume(Int3 half) => (2 * half.X + 1) * (2 * half.Y + 1) * (2 * half.Z + 1);

    private static int IndexIn(Int3 half, Int3 n) =>
        ((n.X + half.X) * (2 * half.Y + 1) + n.Y + half.Y) * (2 * half.Z + 1) + n.Z + half.Z;

    private static int Fold(int n, int divisions)
    {
        while (2 * n > divisions)
            n -= divisions;
        while (2 * n <= -divisions)
            n += divisions;
        return n;
    }

    // The cells of the nearest images of each supercell atom, as seen from each primitive atom.
    private static Int3[][] ImageCells(CellSet cells, Crystal primitive, out Int3 far)
    {
        var atoms = primitive.Atoms;
        int n = cells.Supercell.Count;
        var all = new Int3[atoms.Length * n][];
        far = default;
        for (int pair = 0; pair < all.Length; pair++)
        {
            var images = cells.Images[pair / n, pair % n];
            all[pair] = new Int3[images.Length];
            for (int m = 0; m < images.Length; m++)
            {
                var cell = (images[m] + atoms[pair / n].Position - atoms[cells.PrimitiveOf(pair % n)].Position).Round();
                all[pair][m] = cell;
                far = new(
                    Math.Max(far.X, Math.Abs(cell.X)),
                    Math.Max(far.Y, Math.Abs(cell.Y)),
                    Math.Max(far.Z, Math.Abs(cell.Z))
                );
            }
        }

        return all;
    }

    // Blocks with the same vector from the third atom to the second come together, since they feed the same few sites.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Visit(CubicConstants constants, bool averageOrigins, int[] places, Term[]? terms, AlignedBuffer? blocks)
    {
        int n = cells.Supercell.Count;
        int block = 0;
        var placed = new Placements();
        for (int k = 0; k < Atoms; k++)
        for (int relative = 0; relative < n; relative++)
        for (int i = 0; i < Atoms; i++)
        for (int third = 0; third < n; third++)
        {
            if (cells.PrimitiveOf(third) != k)
                continue;
            int second = cells.Translate(relative, cells.CellOf(third));
            int pair = cells.PrimitiveOf(second) * Atoms + k;
            var values = constants.Block(i, second, third);
            if (IsZero(values))
                continue;
            if (blocks is not null)
                values.CopyTo(new(blocks.Start + (long)BlockSize * block, BlockSize));
            Place(cells.Representatives[i], second, third, averageOrigins, placed);
            for (int p = 0; p < placed.Count; p++)
            {
                var gap = toMeshAxes * (placed.Second[p] - placed.Third[p]);
                var folded = new Int3(Fold(gap.X, mesh.X), Fold(gap.Y, mesh.Y), Fold(gap.Z, mesh.Z));
                int site = pair * Volume(reach) + IndexIn(reach, folded);
                int place = places[site * Atoms + i]++;
                if (terms is not null)
                    terms[place] = new(block, IndexIn(cellReach, placed.Third[p]), placed.Weights[p]);
            }

            block++;
        }

        return block;
    }

    private static bool IsZero(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (value != 0)
                return false;
        }

        return true;
    }

    // A block is shared equally among the origins, and for each origin among the nearest images of the other two atoms.
    private void Place(int first, int second, int third, bool averageOrigins, Placements placed)
    {
        placed.Count = 0;
        int origins = averageOrigins ? 3 : 1;
        for (int leg = 0; leg < origins; leg++)
        {
            int origin = leg switch
            {
                0 => first,
                1 => second,
                _ => third,
            };
            Int3[] a = Seen(origin, first);
            Int3[] b = Seen(origin, second);
            Int3[] c = Seen(origin, third);
            double weight = 1.0 / (origins * a.Length * b.Length * c.Length);
            foreach (var cell0 in a)
            foreach (var cell1 in b)
            foreach (var cell2 in c)
                placed.Add(cell1 - cell0, cell2 - cell0, weight);
        }
    }

    private Int3[] Seen(int origin, int atom) =>
        imageCells[cells.PrimitiveOf(origin) * cells.Supercell.Count + cells.RelativeTo(origin, atom)];

    // Gathers the sites that have terms into columns, and those into rods.
    private (int[] SiteStarts, int[] ColumnStarts, int[] SiteZ, int[] RodStarts, int[] ColumnY, int Reach) Group(
        int[] ends
    )
    {
        int Start(int key) => key == 0 ? 0 : ends[key - 1];
        int Key(int pair, int x, int y, int z) => (pair * Volume(reach) + IndexIn(reach, new(x, y, z))) * Atoms;
        int used = 0;
        for (int pair = 0; pair < Atoms * Atoms; pair++)
        for (int x = -reach.X; x <= reach.X; x++)
        {
            if (Start(Key(pair, x, -reach.Y, -reach.Z)) < Start(Key(pair, x, reach.Y, reach.Z) + Atoms))
                used = Math.Max(used, Math.Abs(x));
        }

        List<int> siteStarts = [0];
        List<int> columnStarts = [0];
        List<int> siteZ = [];
        List<int> rodStarts = [0];
        List<int> columnY = [];
        for (int pair = 0; pair < Atoms * Atoms; pair++)
        for (int x = -used; x <= used; x++)
        {
            for (int y = -reach.Y; y <= reach.Y; y++)
            {
                for (int z = -reach.Z; z <= reach.Z; z++)
                {
                    int key = Key(pair, x, y, z);
                    if (Start(key) == Start(key + Atoms))
                        continue;
                    for (int i = 0; i < Atoms; i++)
                        siteStarts.Add(ends[key + i]);
                    siteZ.Add((z + mesh.Z) % mesh.Z);
                }

                if (siteZ.Count == columnStarts[^1])
                    continue;
                columnStarts.Add(siteZ.Count);
                columnY.Add((y + mesh.Y) % mesh.Y);
            }

            rodStarts.Add(columnY.Count);
        }

        return (
            siteStarts.ToArray(),
            columnStarts.ToArray(),
            siteZ.ToArray(),
            rodStarts.ToArray(),
            columnY.ToArray(),
            used
        );
    }

    /// <summary>A share of one block, with the third atom in one of <see cref="Cells"/>.</summary>
    internal readonly record struct Term(int Block, int Cell, double Weight);

    /// <summary>The distinct pairs of cells (R₁, R₂) of one block.</summary>
    private sealed class Placements
    {
        // Three origins, with room to spare for the 8 nearest images that each of the other two atoms can have.
        private const int Most = 3 * 12 * 12;

        public int Count { get; set; }

        public Int3[] Second { get; } = new Int3[Most];

        public Int3[] Third { get; } = new Int3[Most];

        public double[] Weights { get; } = new double[Most];

        public void Add(Int3 second, Int3 third, double weight)
        {
            int at = 0;
            while (at < Count && !(Second[at] == second && Third[at] == third))
                at++;
            if (at == Count)
            {
                Second[at] = second;
                Third[at] = third;
                Weights[at] = 0;
                Count++;
            }

            Weights[at] += weight;
        }
    }
}
