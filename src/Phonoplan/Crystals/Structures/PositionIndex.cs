using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>Finds the site at a position, modulo the lattice, in constant time.</summary>
/// <remarks>The tolerance must be well under half the shortest lattice vector. Concurrent look-ups are safe.</remarks>
internal sealed class PositionIndex
{
    // Keeps special positions such as 0, ½ and ⅓ away from the walls of the bins.
    private const double Offset = 0.3819660112501051;

    // Along one axis. It bounds the memory for a long, thin cell.
    private const int MostBins = 128;

    private readonly Lattice reduced;
    private readonly Mat3 toReducedBasis;
    private readonly double tolerance;
    private readonly Int3 bins;
    private readonly Vec3 reach;
    private readonly int[] firstInBin;
    private readonly int[] nextInBin;
    private readonly Vec3[] sites;

    /// <summary>An empty index for up to <paramref name="capacity"/> sites. The tolerance is in Å.</summary>
    public PositionIndex(Lattice lattice, double tolerance, int capacity)
    {
        var reduction = lattice.ReductionMatrix();
        reduced = lattice.Transform(reduction);
        toReducedBasis = reduction.UnimodularInverse();
        this.tolerance = tolerance;
        double width = Math.Max(Math.Cbrt(reduced.Volume / (2.0 * capacity + 1)), 2 * tolerance);
        var planes = new Vec3(
            reduced.Reciprocal.Row0.Length,
            reduced.Reciprocal.Row1.Length,
            reduced.Reciprocal.Row2.Length
        );
        int Bins(double density) => (int)Math.Clamp(1 / (density * width), 1, MostBins);
        bins = new(Bins(planes.X), Bins(planes.Y), Bins(planes.Z));
        reach = tolerance * planes;
        firstInBin = new int[bins.X * bins.Y * bins.Z];
        nextInBin = new int[capacity];
        sites = new Vec3[capacity];
    }

    /// <summary>An index of a crystal's atoms.</summary>
    public PositionIndex(Crystal crystal, double tolerance)
        : this(crystal.Lattice, tolerance, crystal.Count)
    {
        foreach (var atom in crystal.Atoms)
            Add(atom.Position);
    }

    public int Count { get; private set; }

    /// <summary>Adds a site in reduced coordinates and returns its number.</summary>
    public int Add(Vec3 position)
    {
        sites[Count] = (toReducedBasis * position).Wrap();
        var bin = BinOf(sites[Count]);
        int slot = Slot(bin.X, bin.Y, bin.Z);
        nextInBin[Count] = firstInBin[slot];
        firstInBin[slot] = Count + 1; // Links count from 1, so that 0 ends a chain.
        return Count++;
    }

    /// <summary>The nearest site within the tolerance of a reduced position, or −1.</summary>
    public int Find(Vec3 position)
    {
        var x = (toReducedBasis * position).Wrap();
        Int3 low = BinOf(x - reach);
        Int3 high = BinOf(x + reach);
        int nearest = -1;
        double least = tolerance * tolerance;
        for (int i = low.X; i <= Math.Min(high.X, low.X + bins.X - 1); i++)
        {
            for (int j = low.Y; j <= Math.Min(high.Y, low.Y + bins.Y - 1); j++)
            {
                for (int k = low.Z; k <= Math.Min(high.Z, low.Z + bins.Z - 1); k++)
                {
                    for (int site = firstInBin[Slot(i, j, k)] - 1; site >= 0; site = nextInBin[site] - 1)
                    {
                        var apart = reduced.ToCartesian((sites[site] - x).Centre());
                        if (apart.Dot(apart) < least)
                        {
                            nearest = site;
                            least = apart.Dot(apart);
                        }
                    }
                }
            }
        }

        return nearest;
    }

    private static int Modulo(int n, int period) => (uint)n < (uint)period ? n : (n % period + period) % period;

    private Int3 BinOf(Vec3 x) =>
        new(
            (int)Math.Floor(x.X * bins.X + Offset),
            (int)Math.Floor(x.Y * bins.Y + Offset),
            (int)Math.Floor(x.Z * bins.Z + Offset)
        );

    private int Slot(int i, int j, int k) =>
        Modulo(i, bins.X) + bins.X * (Modulo(j, bins.Y) + bins.Y * Modulo(k, bins.Z));
}
