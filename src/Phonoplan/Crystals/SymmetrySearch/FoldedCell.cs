using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>
/// A crystal seen as a repetition of a smaller cell: each atom is a site of that cell moved by one of its lattice
/// vectors.
/// </summary>
internal sealed class FoldedCell
{
    private readonly int[] atomAt;

    /// <param name="crystal">The crystal.</param>
    /// <param name="repeats">The crystal's vectors, as columns in the basis of the smaller cell.</param>
    /// <param name="siteOf">The site of each atom.</param>
    /// <param name="sites">The reduced position of each site in the smaller cell.</param>
    public FoldedCell(Crystal crystal, IntMat3 repeats, int[] siteOf, Vec3[] sites)
    {
        Crystal = crystal;
        Repeats = repeats;
        SiteOf = siteOf;
        Sites = sites;
        Lattice = crystal.Lattice.Transform(((Mat3)repeats).Inverse());
        Cells = new(repeats);
        CellOf = new Int3[crystal.Count];
        atomAt = new int[sites.Length * Cells.Count];
        for (int i = 0; i < crystal.Count; i++)
        {
            CellOf[i] = (repeats * crystal.Atoms[i].Position - sites[siteOf[i]]).Round();
            atomAt[siteOf[i] * Cells.Count + Cells.IndexOf(CellOf[i])] = i;
        }
    }

    public Crystal Crystal { get; }

    /// <summary>The crystal's vectors, as columns in the basis of the smaller cell.</summary>
    public IntMat3 Repeats { get; }

    /// <summary>The lattice of the smaller cell.</summary>
    public Lattice Lattice { get; }

    public LatticeQuotient Cells { get; }

    public Vec3[] Sites { get; }

    public int[] SiteOf { get; }

    public Int3[] CellOf { get; }

    public int AtomAt(int site, Int3 cell) => atomAt[site * Cells.Count + Cells.IndexOf(cell)];

    /// <summary>
    /// The smallest cell of a crystal, in a right-handed basis of shortest vectors, with its sites averaged over their
    /// copies. Null if the translations that pass the tolerance form no group.
    /// </summary>
    public static FoldedCell? Smallest(Crystal crystal, AtomKinds kinds, double tolerance)
    {
        var (orbitOf, translations) = FindTranslations(crystal, kinds, tolerance);
        int siteCount = orbitOf.Max() + 1;
        int order = crystal.Count / siteCount;
        if (order * siteCount != crystal.Count)
            return null;

        // Every translation is a multiple of 1/order.
        var spanning = new List<Int3> { order * Int3.Unit(0), order * Int3.Unit(1), order * Int3.Unit(2) };
        foreach (var translation in translations)
            spanning.Add((order * translation).Round());
        var basis = 1.0 / order * (Mat3)IntegerLattices.Basis(spanning);
        basis *= crystal.Lattice.Transform(basis).ReductionMatrix();
        if (basis.Determinant * crystal.Lattice.Vectors.Determinant < 0)
            basis = -basis;
        var repeats = basis.Inverse().Round();
        if (Math.Abs(repeats.Determinant) != order)
            return null;

        if (MeanSites(crystal, repeats, orbitOf, siteCount) is not { } sites)
            return null;
        var folded = new FoldedCell(crystal, repeats, orbitOf, sites);
        for (int i = 0; i < crystal.Count; i++)
        {
            if (folded.AtomAt(orbitOf[i], folded.CellOf[i]) != i)
                return null;
        }
        return folded;
    }

    // The mean position of each site's copies in the smaller cell; null if the sites have unequal numbers of them.
    private static Vec3[]? MeanSites(Crystal crystal, IntMat3 repeats, int[] siteOf, int siteCount)
    {
        var sites = new Vec3[siteCount];
        var offsets = new Vec3[siteCount];
        var copies = new int[siteCount];
        for (int atom = 0; atom < crystal.Count; atom++)
        {
            int site = siteOf[atom];
            var position = repeats * crystal.Atoms[atom].Position;
            if (copies[site] == 0)
                sites[site] = position;
            copies[site]++;
            offsets[site] += (position - sites[site]).Centre();
        }

        int order = crystal.Count / siteCount;
        if (Array.Exists(copies, count => count != order))
            return null;
        for (int site = 0; site < siteCount; site++)
            sites[site] = (sites[site] + offsets[site] / order).Wrap();
        return sites;
    }

    // Only generators are tested: a candidate that the translations found so far already reach is skipped.
    private static (int[] OrbitOf, List<Vec3> Generators) FindTranslations(
        Crystal crystal,
        AtomKinds kinds,
        double tolerance
    )
    {
        var positions = new Vec3[crystal.Count];
        var kindOf = new int[crystal.Count];
        for (int i = 0; i < crystal.Count; i++)
        {
            positions[i] = crystal.Atoms[i].Position;
            kindOf[i] = kinds[i];
        }
        var matcher = new AtomMatcher(crystal.Lattice, positions, kindOf, tolerance);
        var generators = new List<Vec3>();
        var permutations = new List<int[]>();
        int[] orbitOf = Orbits.Label(crystal.Count, permutations);
        foreach (int target in matcher.Rarest)
        {
            bool isReached = orbitOf[target] == orbitOf[matcher.Rarest[0]];
            if (isReached || matcher.Match(IntMat3.Identity, target) is not { } permutation)
                continue;
            bool Carries(int timeSign) =>
                Enumerable
                    .Range(0, crystal.Count)
                    .All(i => kinds.MomentsMatch(i, permutation[i], Mat3.Identity, timeSign));
            if (kinds.IsMagnetic && !Carries(1) && !(kinds.TranslationsMayReverseMoments && Carries(-1)))
                continue;
            generators.Add(matcher.Translation(IntMat3.Identity, permutation).Centre());
            permutations.Add(permutation);
            orbitOf = Orbits.Label(crystal.Count, permutations);
        }

        return (orbitOf, generators);
    }
}
