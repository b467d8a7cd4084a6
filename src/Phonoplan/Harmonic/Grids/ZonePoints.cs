using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Every shortest address of every grid point, numbered as phono3py numbers its grid points.</summary>
/// <remarks>A point on the surface of the Brillouin zone has several, and they follow one another.</remarks>
internal sealed class ZonePoints
{
    private readonly QGrid grid;
    private readonly Int3[] addresses;
    private readonly int[] firsts;

    public ZonePoints(QGrid grid)
    {
        Limits.RequireMemory(50.0 * grid.Count, "the addresses of this mesh", "use a coarser mesh.");
        this.grid = grid;
        firsts = new int[grid.Count + 1];
        var found = new List<Int3>();
        Span<Int3> some = stackalloc Int3[27];
        for (int point = 0; point < grid.Count; point++)
        {
            found.AddRange(some[..grid.ZoneAddressesOf(point, some)]);
            firsts[point + 1] = found.Count;
        }

        addresses = [.. found];
    }

    /// <summary>The address that goes with each number.</summary>
    public ReadOnlySpan<Int3> Addresses => addresses;

    /// <summary>The shortest addresses of a grid point.</summary>
    public ReadOnlySpan<Int3> AddressesOf(int point) =>
        addresses.AsSpan(firsts[point], firsts[point + 1] - firsts[point]);

    /// <summary>The number of a grid point's first address.</summary>
    public int NumberOf(int point) => firsts[point];

    /// <summary>The grid point that a number belongs to.</summary>
    public int PointOf(int number) => grid.IndexOf(addresses[number]);
}
