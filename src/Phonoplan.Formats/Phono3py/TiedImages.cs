using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phono3py;

/// <summary>
/// Triplets that have several equally near images in the supercell, which shares a constant among them.
/// </summary>
/// <remarks>A file that names each image may give them unequal constants. The supercell keeps only their sum.</remarks>
internal sealed class TiedImages(CellSet cells)
{
    // In Å. Two images are a lattice vector apart.
    private const double SameImage = 0.1;

    private readonly Dictionary<(int, int, int), List<(Vec3 Second, Vec3 Third, double[] Block)>> stated = [];

    /// <summary>
    /// The vectors from the first atom to the other two, with each of the three in turn at the centre.
    /// </summary>
    public static IEnumerable<(Vec3 Second, Vec3 Third, double Share)> Of(CellSet cells, int i, int j, int k)
    {
        Vec3[] From(int centre, int atom) =>
            Array.ConvertAll(
                cells.Images[cells.PrimitiveOf(centre), cells.RelativeTo(centre, atom)].ToArray(),
                cells.Primitive.Lattice.ToCartesian
            );
        foreach (int centre in new[] { i, j, k })
        {
            var firsts = From(centre, i);
            var seconds = From(centre, j);
            var thirds = From(centre, k);
            double share = 1.0 / (3 * firsts.Length * seconds.Length * thirds.Length);
            foreach (var (a, b, c) in from a in firsts from b in seconds from c in thirds select (a, b, c))
                yield return (b - a, c - a, share);
        }
    }

    /// <summary>Notes a triplet of the file, given its atoms in the supercell and their true places.</summary>
    public void Add(int[] atoms, Vec3[] places, double[] block)
    {
        var second = places[1] - places[0];
        var third = places[2] - places[0];
        if (Of(cells, atoms[0], atoms[1], atoms[2]).All(image => IsSame((image.Second, image.Third), (second, third))))
            return;
        var key = (atoms[0], atoms[1], atoms[2]);
        if (!stated.TryGetValue(key, out var images))
            stated[key] = images = [];
        images.Add((second, third, [.. block]));
    }

    /// <summary>
    /// The norm, in eV/Å³, of the constants as the file places them less those as the supercell does.
    /// </summary>
    public double MisplacedNorm()
    {
        double squares = 0;
        foreach (var ((i, j, k), images) in stated)
        {
            var differences = new List<(Vec3 Second, Vec3 Third, double[] Block)>();
            void Gather(Vec3 second, Vec3 third, double factor, double[] block)
            {
                int at = differences.FindIndex(image => IsSame((image.Second, image.Third), (second, third)));
                if (at < 0)
                    differences.Add((second, third, new double[block.Length]));
                double[] sum = differences[at < 0 ? ^1 : at].Block;
                for (int c = 0; c < block.Length; c++)
                    sum[c] += factor * block[c];
            }

            var folded = new double[27];
            foreach (var (second, third, block) in images)
            {
                Gather(second, third, 1, block);
                for (int c = 0; c < block.Length; c++)
                    folded[c] += block[c];
            }

            foreach (var (second, third, share) in Of(cells, i, j, k))
                Gather(second, third, -share, folded);
            squares += differences.Sum(image => image.Block.Sum(value => value * value));
        }

        return Math.Sqrt(squares);
    }

    private static bool IsSame((Vec3 Second, Vec3 Third) a, (Vec3 Second, Vec3 Third) b) =>
        (a.Second - b.Second).MaxAbs < SameImage && (a.Third - b.Third).MaxAbs < SameImage;
}
