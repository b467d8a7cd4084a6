using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>Shortens Cartesian vectors by lattice translations, however skewed the basis.</summary>
internal sealed class NearestImages
{
    private readonly Lattice reduced;

    // The faces of the Wigner-Seitz cell of a Minkowski basis all belong to these 26 translations and the zero.
    private readonly Vec3[] steps = new Vec3[27];

    public NearestImages(Lattice lattice)
    {
        reduced = lattice.Reduce();
        for (int n = 0; n < 27; n++)
            steps[n] = reduced.ToCartesian(new Vec3(n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1));
    }

    /// <summary>One shortest image of a vector.</summary>
    public Vec3 Shortest(Vec3 cartesian)
    {
        var best = reduced.ToCartesian(reduced.ToReduced(cartesian).Centre());
        for (Vec3 from = default; from != best && best.IsFinite; )
        {
            from = best;
            double least = best.Dot(best) * (1 - 1e-14);
            foreach (var step in steps)
            {
                var image = from + step;
                if (image.Dot(image) < least)
                    (best, least) = (image, image.Dot(image));
            }
        }

        return best;
    }

    /// <summary>Adds every image whose length is within the tolerance of the shortest.</summary>
    public void AddAll(Vec3 cartesian, double tolerance, List<Vec3> images)
    {
        var shortest = Shortest(cartesian);
        double longest = shortest.Length + tolerance;
        foreach (var step in steps)
        {
            var image = shortest + step;
            if (image.Dot(image) < longest * longest)
                images.Add(image);
        }
    }
}
