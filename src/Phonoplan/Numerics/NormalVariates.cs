namespace Phonoplan.Numerics;

/// <summary>Standard normal numbers, by the Box-Muller transform √(−2 ln(1 − u)) cos 2πv of uniform u and v.</summary>
/// <remarks>Users' seeds and golden files depend on every bit of these numbers.</remarks>
internal static class NormalVariates
{
    /// <summary>Draws u, then v.</summary>
    public static double Next(Random random) => Transform(random.NextDouble(), double.CosPi(2 * random.NextDouble()));

    /// <summary>The transform of u, from 0 up to 1, and of cos 2πv, for a caller with a generator of its own.</summary>
    public static double Transform(double uniform, double cosine) => Math.Sqrt(-2 * Math.Log(1 - uniform)) * cosine;
}
