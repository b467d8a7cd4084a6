using Phonoplan.Crystals;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Comparing;

/// <summary>Pairs the q-points of two files, in whatever order they come.</summary>
internal sealed class PointPairs
{
    private const string Name = "q-points";
    private const int NoSite = -1;

    // Spectra that agree to this many decimals are equally near, and then the first in the file is taken.
    private const int SpectrumDecimals = 3;

    // The other file's points that have no partner yet, by their place in the zone.
    private readonly PositionIndex sites;
    private readonly Dictionary<int, List<ModePoint>> waiting = [];

    private PointPairs(ModePoint[] other)
    {
        sites = new(new(Mat3.Identity), 2 * ModePoint.QTolerance, other.Length);
        foreach (var point in other)
        {
            int site = SiteOf(point.Q);
            if (site < 0 && point.Q.IsFinite)
                site = sites.Add(point.Q);
            waiting.TryAdd(site, []);
            waiting[site].Add(point);
        }
    }

    /// <param name="reference">The reference's points.</param>
    /// <param name="other">The other file's.</param>
    /// <param name="cellFiles">Files that may hold the cell, whose symmetry lets a mesh use other points.</param>
    /// <param name="report">Is told of the points that are left over.</param>
    public static PointPair[] Match(ModePoint[] reference, ModePoint[] other, Quantities[] cellFiles, DiffReport report)
    {
        var pool = new PointPairs(other);
        var partners = Array.ConvertAll(reference, point => pool.Claim(point, point.Q, mustBeSame: true));
        bool isMesh = reference[0].Weight.Length > 0;
        if (isMesh && partners.Contains(null))
        {
            var rotations = Rotations(cellFiles);
            for (int i = 0; i < reference.Length; i++)
                partners[i] ??= pool.ClaimEquivalent(reference[i], rotations);
        }

        ModePoint[] missing = [.. reference.Where((_, i) => partners[i] is null)];
        ModePoint[] extra = [.. pool.waiting.Values.SelectMany(points => points)];
        if (missing.Length > 0)
            report.Differs(
                Name,
                $"{missing.Length} of {reference.Length} missing from the other file, first {missing[0]}",
                extra.Length > 0 ? "another mesh, shift or path, or q-points on the axes of another cell" : null
            );
        if (extra.Length > 0)
            report.Differs(Name, $"{extra.Length} only in the other file, first {extra[0]}");

        var matched = reference.Zip(partners).Where(pair => pair.Second is not null);
        return [.. matched.Select(pair => new PointPair(pair.First, pair.Second!))];
    }

    private static Mat3[] Rotations(Quantities[] files)
    {
        var file = Array.Find(files, file => file.Numbers.ContainsKey("lattice") && file.Texts.ContainsKey("symbols"));
        if (file is null)
            return [Mat3.Identity];
        var crystal = CellYaml.Read(YamlFile.Read(file.Path), 1);
        var symmetry = CrystalSymmetry.Find(crystal, CellSet.DefaultTolerance);
        return [.. symmetry.Rotations.Select(rotation => (Mat3)rotation)];
    }

    private static double SpectralDistance(ModePoint first, ModePoint second)
    {
        double sum = first.Frequencies.Zip(second.Frequencies, (a, b) => Math.Abs(a - b)).Sum();
        return Math.Round(sum, SpectrumDecimals);
    }

    private int SiteOf(Vec3 q) => q.IsFinite ? sites.Find(q) : NoSite;

    private ModePoint? ClaimEquivalent(ModePoint point, Mat3[] rotations) =>
        rotations
            .Select(rotation => point.Q * rotation)
            .Select(image => Claim(point, image, mustBeSame: false) ?? Claim(point, -image, mustBeSame: false))
            .FirstOrDefault(partner => partner is not null);

    // A path may pass Γ several times, from directions that give other frequencies, so the nearest spectrum is taken.
    private ModePoint? Claim(ModePoint point, Vec3 q, bool mustBeSame)
    {
        int site = SiteOf(q);
        if (site < 0)
            return null;
        var best = waiting[site]
            .Where(candidate => !mustBeSame || new PointPair(point, candidate).IsSamePoint)
            .MinBy(candidate => SpectralDistance(point, candidate));
        if (best is not null)
            waiting[site].Remove(best);
        return best;
    }
}
