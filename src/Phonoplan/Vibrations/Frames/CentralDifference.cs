namespace Phonoplan.Vibrations;

/// <summary>
/// Derivatives from the values at G·h, …, h, −h, …, −G·h, for G from 1 to 4. The error is of order h^(2G).
/// </summary>
public static class CentralDifference
{
    /// <summary>The largest G.</summary>
    public static int LargestGrid => 4;

    /// <summary>y′ = Σ c_k (y₊ₖ − y₋ₖ)/h.</summary>
    /// <param name="values">
    /// The 2G values, from G·h down to −G·h. For values in rising order, give a negative step.
    /// </param>
    /// <param name="step">h.</param>
    public static double First(ReadOnlySpan<double> values, double step)
    {
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
            sum += FirstWeight(GridOf(values), i) * values[i];
        return sum / step;
    }

    /// <summary>y″ = Σ (2c_k/k)(y₊ₖ + y₋ₖ − 2y₀)/h², with the c_k of <see cref="First"/>.</summary>
    /// <param name="values">The 2G values, from G·h down to −G·h.</param>
    /// <param name="centre">y₀.</param>
    /// <param name="step">h.</param>
    public static double Second(ReadOnlySpan<double> values, double centre, double step)
    {
        double sum = 0.0;
        var grid = GridOf(values);
        for (int i = 0; i < values.Length; i++)
            sum += 2 * FirstWeight(grid, i) / Multiple(grid, i) * (values[i] - centre);
        return sum / (step * step);
    }

    /// <summary>The k of a place in G, …, 1, −1, …, −G.</summary>
    internal static int Multiple(int grid, int place) => place < grid ? grid - place : grid - place - 1;

    /// <summary>±c_k for that place.</summary>
    internal static double FirstWeight(int grid, int place)
    {
        double[] weights = grid switch
        {
            1 => [1 / 2.0],
            2 => [8 / 12.0, -1 / 12.0],
            3 => [45 / 60.0, -9 / 60.0, 1 / 60.0],
            4 => [672 / 840.0, -168 / 840.0, 32 / 840.0, -3 / 840.0],
            _ => throw new RefusalException(
                $"there is no central difference on {grid} grid points.",
                $"use 1 to {LargestGrid}."
            ),
        };
        int k = Multiple(grid, place);
        return Math.Sign(k) * weights[Math.Abs(k) - 1];
    }

    private static int GridOf(ReadOnlySpan<double> values)
    {
        if (values.IsEmpty || values.Length % 2 != 0)
            throw new ArgumentException("A central difference needs as many values on each side.", nameof(values));
        return values.Length / 2;
    }
}
