using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>The space group of a crystal, on its smallest cell, where each rotation belongs to one operation.</summary>
/// <param name="Cell">The smallest cell.</param>
/// <param name="Operations">The operations, the identity first.</param>
/// <param name="Tolerance">The tolerance, in Å, at which they were found.</param>
internal sealed record PrimitiveGroup(FoldedCell Cell, SiteOperation[] Operations, double Tolerance)
{
    /// <summary>In Å. Bonds are hardly longer.</summary>
    public const double MostTolerance = 1;

    // Each try lowers the tolerance by a tenth. Where a ten-thousandth of it gives no group, noise is not the cause.
    private const double Lowering = 0.9;
    private const double LeastShare = 1e-4;

    /// <summary>The number of operations of the crystal's own cell, with its pure translations.</summary>
    public int Order => Operations.Length * Cell.Cells.Count;

    /// <summary>Searches for the group. Noise near the tolerance can let through a set of operations that is no group;
    /// the tolerance is then lowered until they form one.</summary>
    public static PrimitiveGroup Find(Crystal crystal, AtomKinds kinds, double tolerance)
    {
        if (!(tolerance > 0 && tolerance <= MostTolerance))
            throw new RefusalException(
                FormattableString.Invariant($"the symmetry tolerance {tolerance} is not between 0 and 1 Å."),
                "give the symmetry tolerance a value such as 1e-5 or 1e-3."
            )
            {
                Remedies = [Remedy.SymmetryTolerance],
            };
        for (double tried = tolerance; tried > LeastShare * tolerance; tried *= Lowering)
        {
            if (At(crystal, kinds, tried) is { } group)
                return group;
        }
        throw new RefusalException(
            "the symmetry operations found for this cell do not form a group.",
            "remove overlapping atoms, or change the symmetry tolerance."
        )
        {
            Remedies = [Remedy.SymmetryTolerance],
        };
    }

    /// <summary>The group at the widest tolerance of a range that gives one, or null. The range is halved down to
    /// the least, where the search goes on as in <see cref="Find"/> for a few steps.</summary>
    public static PrimitiveGroup? FindWidest(Crystal crystal, AtomKinds kinds, double widest, double least)
    {
        for (double tried = widest; tried > least; tried /= 2)
        {
            if (At(crystal, kinds, tried) is { } group)
                return group;
        }
        for (double tried = least; tried > least / 4; tried *= Lowering)
        {
            if (At(crystal, kinds, tried) is { } group)
                return group;
        }
        return null;
    }

    /// <summary>The group of a cell's lattice translations alone.</summary>
    public static PrimitiveGroup Trivial(FoldedCell cell, double tolerance) =>
        new(
            cell,
            [new(IntMat3.Identity, default, [.. Enumerable.Range(0, cell.Sites.Length)], new Int3[cell.Sites.Length])],
            tolerance
        );

    public IntMat3[] Rotations() => Array.ConvertAll(Operations, operation => operation.Rotation);

    /// <summary>The lattice of the smallest cell, strained so that it has the rotations exactly.</summary>
    public Lattice SymmetricLattice() => LatticeSymmetry.Symmetrise(Cell.Lattice, Rotations());

    /// <summary>
    /// Each site as the mean of the images that fall on it, which the least-squares translations leave exactly
    /// symmetric.
    /// </summary>
    public Vec3[] SymmetricSites()
    {
        var sums = new Vec3[Cell.Sites.Length];
        foreach (var (rotation, translation, images, shifts) in Operations)
        {
            for (int site = 0; site < sums.Length; site++)
                sums[images[site]] += rotation * Cell.Sites[site] + translation - shifts[site];
        }
        for (int site = 0; site < sums.Length; site++)
            sums[site] /= Operations.Length;
        return sums;
    }

    private static PrimitiveGroup? At(Crystal crystal, AtomKinds kinds, double tolerance)
    {
        if (FoldedCell.Smallest(crystal, kinds, tolerance) is not { } cell)
            return null;
        var operations = Search(cell, kinds, tolerance);
        return IsGroup(operations) ? new(cell, operations, tolerance) : null;
    }

    private static SiteOperation[] Search(FoldedCell cell, AtomKinds kinds, double tolerance)
    {
        var sites = cell.Sites;
        var kindOf = new int[sites.Length];
        for (int site = 0; site < sites.Length; site++)
            kindOf[site] = kinds[cell.AtomAt(site, default)];
        var matcher = new AtomMatcher(cell.Lattice, sites, kindOf, tolerance);
        SiteOperation? Try(IntMat3 rotation, int timeSign)
        {
            foreach (int target in matcher.Rarest)
            {
                if (matcher.Match(rotation, target) is not { } images)
                    continue;
                var translation = matcher.Translation(rotation, images).Centre();
                var shifts = new Int3[sites.Length];
                for (int site = 0; site < sites.Length; site++)
                    shifts[site] = (rotation * sites[site] + translation - sites[images[site]]).Round();
                var operation = new SiteOperation(rotation, translation, images, shifts);
                if (!kinds.IsMagnetic || CarriesMoments(operation, cell, kinds, timeSign))
                    return operation;
            }

            return null;
        }

        // In the magnetic cell of an antiferromagnet a rotation may occur with and without time reversal; those without
        // form a group.
        var operations = new List<SiteOperation>();
        foreach (var rotation in LatticeSymmetry.Rotations(cell.Lattice, tolerance))
        {
            var operation = Try(rotation, timeSign: 1);
            if (operation is null && kinds.IsMagnetic)
                operation = Try(rotation, timeSign: -1);
            if (operation is not null)
                operations.Add(operation);
        }

        return [.. operations];
    }

    // A lattice vector may reverse the moments, so the cells next to the first are checked too.
    private static bool CarriesMoments(SiteOperation operation, FoldedCell cell, AtomKinds kinds, int timeSign)
    {
        var cartesian = cell.Lattice.ToCartesian(operation.Rotation);
        for (int site = 0; site < cell.Sites.Length; site++)
        {
            for (int axis = 0; axis < 4; axis++)
            {
                var from = axis < 3 ? Int3.Unit(axis) : default;
                int image = cell.AtomAt(operation.Images[site], operation.Rotation * from + operation.Shifts[site]);
                if (!kinds.MomentsMatch(cell.AtomAt(site, from), image, cartesian, timeSign))
                    return false;
            }
        }

        return true;
    }

    private static bool IsGroup(SiteOperation[] operations)
    {
        var byRotation = new Dictionary<int, SiteOperation>();
        foreach (var operation in operations)
            byRotation[Key(operation.Rotation)] = operation;
        foreach (var a in operations)
        {
            foreach (var b in operations)
            {
                if (!byRotation.TryGetValue(Key(a.Rotation * b.Rotation), out var product))
                    return false;
                if (product.Images[0] != a.Images[b.Images[0]])
                    return false;
            }
        }
        return operations.Length > 0;

        // The elements of a product lie between −3 and 3, so they can be the digits of a number in base 7.
        static int Key(IntMat3 m) =>
            m.Row0.Dot(new(1, 7, 49)) + 343 * (m.Row1.Dot(new(1, 7, 49)) + 343 * m.Row2.Dot(new(1, 7, 49)));
    }
}
