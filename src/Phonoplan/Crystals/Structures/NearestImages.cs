using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>Shortens Cartesian vectors by lattice translations, however skewed the basis.</summary>
/// <remarks>
/// Every image inside a sphere is visited. In axes where the basis a, b, c is triangular, the height of an image
/// depends only on its multiple of c, and its second component only on those of b and c, so the radius bounds each
/// multiple in turn. A fixed box of neighbours would not do: two nearest images can be 2c − a − b apart.
/// </remarks>
internal sealed class NearestImages
{
    // Keeps the image that set the radius inside it, whatever the arithmetic does.
    private const double Slack = 1e-12;

    // The shortest basis, from short to long, in the triangular axes; and those axes as Cartesian rows.
    private readonly Vec3 a;
    private readonly Vec3 b;
    private readonly Vec3 c;
    private readonly Mat3 axes;

    public NearestImages(Lattice lattice)
    {
        var (first, second, third) = lattice.Reduce().Vectors;
        if (first.Length > second.Length)
            (first, second) = (second, first);
        if (second.Length > third.Length)
            (second, third) = (third, second);
        if (first.Length > second.Length)
            (first, second) = (second, first);

        var x = first / first.Length;
        var z = first.Cross(second) / first.Cross(second).Length;
        axes = new(x, z.Cross(x), z);
        a = axes * first;
        b = axes * second;
        c = axes * third;
    }

    /// <summary>
    /// Adds every image whose length is within the tolerance of the shortest, and returns that shortest length.
    /// </summary>
    public double AddAll(Vec3 cartesian, double tolerance, List<Vec3> images)
    {
        var near = axes * cartesian;
        near -= Math.Round(near.Z / c.Z) * c;
        near -= Math.Round(near.Y / b.Y) * b;
        near -= Math.Round(near.X / a.X) * a;

        int start = images.Count;
        double shortest = AddWithin(near, (near.Length + tolerance) * (1 + Slack), images);
        int kept = start;
        for (int i = start; i < images.Count; i++)
        {
            if (images[i].Length <= shortest + tolerance)
                images[kept++] = images[i] * axes;
        }
        images.RemoveRange(kept, images.Count - kept);
        return shortest;
    }

    // The multiples n for which |offset + n step| ≤ √room.
    private static (int First, int Last) Multiples(double offset, double step, double room)
    {
        double reach = Math.Sqrt(Math.Max(room, 0)) / Math.Abs(step);
        double middle = -offset / step;
        return ((int)Math.Ceiling(middle - reach), (int)Math.Floor(middle + reach));
    }

    private double AddWithin(Vec3 vector, double radius, List<Vec3> images)
    {
        double least = double.MaxValue;
        var layers = Multiples(vector.Z, c.Z, radius * radius);
        for (int k = layers.First; k <= layers.Last; k++)
        {
            var inLayer = vector + k * c;
            double room = radius * radius - inLayer.Z * inLayer.Z;
            var rows = Multiples(inLayer.Y, b.Y, room);
            for (int j = rows.First; j <= rows.Last; j++)
            {
                var inRow = inLayer + j * b;
                var places = Multiples(inRow.X, a.X, room - inRow.Y * inRow.Y);
                for (int i = places.First; i <= places.Last; i++)
                {
                    var image = inRow + i * a;
                    images.Add(image);
                    least = Math.Min(least, image.Dot(image));
                }
            }
        }

        return Math.Sqrt(least);
    }
}
