using System.Numerics;
using System.Runtime.Intrinsics;

namespace Phonoplan.Numerics;

/// <summary>Chooses among the three lane types.</summary>
internal static class Lanes
{
    /// <summary>2⁵² + 1023: adding it to a whole number leaves the biased exponent in the lowest bits.</summary>
    public const double ExponentBias = 4503599627371519;

    /// <summary>
    /// The most lanes that the hardware offers: 8 for <see cref="Lanes8"/>, 1 for <see cref="Lanes1"/>, else
    /// <see cref="LanesN"/>.
    /// </summary>
    public static int Widest
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
                return 8;
            return Vector.IsHardwareAccelerated ? Vector<double>.Count : 1;
        }
    }
}
