using Phonoplan.Crystals;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Comparing;

/// <summary>A q-point of the reference, and the other file's point that stands for it.</summary>
internal sealed record PointPair(ModePoint Reference, ModePoint Other)
{
    /// <summary>False when the two are only equivalent, so that their vectors cannot be compared.</summary>
    public bool IsSamePoint => (Reference.Q - Other.Q).MaxAbs < ModePoint.QTolerance;

    /// <summary>Ranges of modes that are degenerate in the reference.</summary>
    public IEnumerable<int[]> DegenerateSets(double tolerance)
    {
        for (int start = 0, end; start < Reference.Frequencies.Length; start = end)
        {
            for (
                end = start + 1;
                end < Reference.Frequencies.Length
                    && Reference.Frequencies[end] - Reference.Frequencies[end - 1] <= tolerance;

            )
                end++;
            yield return [.. Enumerable.Range(start, end - start)];
        }
    }
}

/// <summary>Pairs the q-points of two files, in whatever order they come.</summary>
internal static class PointPairs
{
    /// <param name="reference">The reference's points.</param>
    /// <param name="other">The other file's.</param>
    /// <param name="cellFiles">Files that may hold the cell, whose symmetry lets a mesh use other irreducible points.</param>
    /// <param name="report">Is told of the points that are left over.</param>
    public static PointPair[] Match(ModePoint[] reference, ModePoint[] other, Quantities[] cellFiles, DiffReport report)
    {
        var (sites, waiting) = (
            new PositionIndex(new(Mat3.Identity), 2 * ModePoint.QTolerance, other.Length),
            new Dictionary<int, List<ModePoint>>()
        );
        int SiteOf(Vec3 q) => q.IsFinite ? sites.Find(q) : -1;
        foreach (var point in other)
        {
            int site = SiteOf(point.Q) is var found && (found >= 0 || !point.Q.IsFinite) ? found : sites.Add(point.Q);
            waiting.TryAdd(site, []);
            waiting[site].Add(point);
        }

        // A path may pass Γ several times, from directions that give other frequencies, so the nearest spectrum is taken.
        ModePoint? Claim(ModePoint point, Vec3 q, bool mustBeSame)
        {
            if (SiteOf(q) is not (>= 0 and var site))
                return null;
            var best = waiting[site]
                .Where(candidate => !mustBeSame || new PointPair(point, candidate).IsSamePoint)
                .MinBy(candidate =>
                    Math.Round(point.Frequencies.Zip(candidate.Frequencies, (a, b) => Math.Abs(a - b)).Sum(), 3)
                );
            if (best is not null)
                waiting[site].Remove(best);
            return best;
        }

        var partners = Array.ConvertAll(reference, point => Claim(point, point.Q, mustBeSame: true));
        if (reference[0].Weight.Length > 0 && partners.Contains(null))
        {
            var rotations = Rotations(cellFiles);
            for (int i = 0; i < reference.Length; i++)
                foreach (var image in rotations.Select(rotation => reference[i].Q * rotation))
                    partners[i] ??= Claim(reference[i], image, mustBeSame: false)
                        ?? Claim(reference[i], -image, mustBeSame: false);
        }

        ModePoint[] missing = [.. reference.Where((_, i) => partners[i] is null)],
            extra = [.. waiting.Values.SelectMany(points => points)];
        string? cause =
            missing.Length > 0 && extra.Length > 0
                ? "another mesh, shift or path, or q-points on the axes of another cell"
                : null;
        if (missing.Length > 0)
            report.Differs(
                "q-points",
                $"{missing.Length} of {reference.Length} missing from the other file, first {missing[0]}",
                cause
            );
        if (extra.Length > 0)
            report.Differs("q-points", $"{extra.Length} only in the other file, first {extra[0]}");
        return
        [
            .. reference
                .Zip(partners)
                .Where(pair => pair.Second is not null)
                .Select(pair => new PointPair(pair.First, pair.Second!)),
        ];
    }

    private static Mat3[] Rotations(Quantities[] files) =>
        Array.Find(files, file => file.Numbers.ContainsKey("lattice") && file.Texts.ContainsKey("symbols")) is { } file
            ?
            [
                .. CrystalSymmetry
                    .Find(CellYaml.Read(YamlFile.Read(file.Path), 1), CellSet.DefaultTolerance)
                    .Rotations.Select(rotation => (Mat3)rotation),
            ]
            : [Mat3.Identity];
}
