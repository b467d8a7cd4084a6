namespace Phonoplan.Comparing;

/// <summary>The default error of each value: 10⁻⁴ of its own scale, plus the noise about a zero.</summary>
/// <remarks>
/// A scalar is its own scale, so the entropy at 10 K is not judged by that at 1000 K. A component has the scale of its
/// vector or tensor, since it may vanish by symmetry or by the choice of axes.
/// </remarks>
internal static class OwnScales
{
    private const double Share = 1e-4;

    // Noise, as a share of the quantity's largest value. Where terms of both signs cancel, the last digits of the
    // inputs are left over. A sum of positive terms has only the rounding of its arithmetic.
    private const double CancellationNoise = 1e-6;
    private const double ArithmeticNoise = 1e-10;

    // Velocities vanish by symmetry at many points, where finite differences leave about this much, in THz·Å.
    private const double VelocityNoise = 1e-4;

    // gv_by_gv sums v ⊗ v over the star of a point, which has at most this many arms.
    private const int LargestStar = 48;

    // The axes of xx, yy, zz, yz, xz and xy.
    private static readonly (int Row, int Column)[] VoigtAxes = [(0, 0), (1, 1), (2, 2), (1, 2), (0, 2), (0, 1)];

    /// <summary>The noise of a quantity that may vanish as a whole, in its own unit.</summary>
    public static double Floor(string name) =>
        name switch
        {
            QuantityNames.Velocity => VelocityNoise,
            "gv_by_gv" => LargestStar * VelocityNoise * VelocityNoise,
            _ => 0,
        };

    public static double[] Errors(string name, Quantity quantity)
    {
        var errors = new double[quantity.Values.Length];
        if (errors.Length == 0)
            return errors;

        // What is large at one temperature says nothing of the noise at another.
        bool isPerTemperature = QuantityNames.IsPerTemperature(name) && quantity.Shape.Length > 2;
        int size = isPerTemperature ? errors.Length / quantity.Shape[0] : errors.Length;
        for (int start = 0; start < errors.Length; start += size)
        {
            var values = quantity.Values.AsSpan(start, size);
            var scales = errors.AsSpan(start, size);
            double noise = FillScales(name, quantity, values, scales) * Quantity.Largest(values);
            foreach (ref double scale in scales)
                scale = (double.IsFinite(scale) ? Share * scale : 0) + noise;
        }

        return errors;
    }

    /// <summary>Writes the scale of each value, and returns the share of the largest value that is noise.</summary>
    private static double FillScales(string name, Quantity quantity, ReadOnlySpan<double> values, Span<double> scales)
    {
        string leaf = QuantityNames.Leaf(name);
        if (leaf is "coordinates" or "q-point" or QuantityNames.QPoint or QuantityNames.Structure)
        {
            // A position near the origin is known no better than any other.
            scales.Fill(Quantity.Largest(values));
            return 0;
        }

        if (leaf is QuantityNames.Frequency or "frequencies")
        {
            OfFrequencies(values, scales);
            return 0;
        }

        if (name.StartsWith($"{QuantityNames.Density} ", StringComparison.Ordinal))
        {
            OfDensity(values, scales);
            return CancellationNoise;
        }

        if (name == QuantityNames.Matrix && quantity.Shape is [_, var rows, var columns, 2] && rows == columns)
        {
            OfHermitianMatrices(values, rows, scales);
            return CancellationNoise;
        }

        if (QuantityNames.IsSymmetricTensor(name) && !quantity.HoldsScalars && quantity.Shape is [.., 6])
        {
            OfSymmetricTensors(values, scales);
            return ArithmeticNoise;
        }

        int components = Components(name, quantity);
        for (int start = 0; start < values.Length; start += components)
            scales.Slice(start, components).Fill(Quantity.Largest(values.Slice(start, components)));
        return components > 1 || HasBothSigns(values) ? CancellationNoise : ArithmeticNoise;
    }

    /// <summary>The number of values that make up one scalar, vector or tensor.</summary>
    private static int Components(string name, Quantity quantity)
    {
        if (quantity.HoldsScalars || QuantityNames.IsScalar(name))
            return 1;
        bool isVector =
            QuantityNames.Leaf(name)
            is QuantityNames.Velocity
                or "mean_free_path"
                or "f_vector"
                or "forces"
                or "displacements";
        return quantity.Shape switch
        {
            [.., 3] when isVector => 3,
            [.., 3, 3, 3] when name == "fc3" => 27,
            [.., 3, 3] => 9,
            [.., 3] => 3,
            _ => 1,
        };
    }

    private static bool HasBothSigns(ReadOnlySpan<double> values)
    {
        double noise = CancellationNoise * Quantity.Largest(values);
        bool hasPositive = false;
        bool hasNegative = false;
        foreach (double value in values)
        {
            hasPositive |= value > noise;
            hasNegative |= value < -noise;
        }

        return hasPositive && hasNegative;
    }

    // A free translation or rotation has the square root of a rounding error for its frequency.
    private static void OfFrequencies(ReadOnlySpan<double> values, Span<double> scales)
    {
        double largest = Quantity.Largest(values);
        for (int i = 0; i < values.Length; i++)
            scales[i] = Math.Abs(values[i]) < Share * largest ? largest : Math.Abs(values[i]);
    }

    // At a band edge, the last digit of a frequency moves a density by a share of the next sample.
    private static void OfDensity(ReadOnlySpan<double> values, Span<double> scales)
    {
        for (int i = 0; i < values.Length; i++)
            scales[i] = Quantity.Largest(values[Math.Max(0, i - 1)..Math.Min(values.Length, i + 2)]);
    }

    // |D_ij| ≤ √(D_ii D_jj), so the rows of a heavy atom are not judged by those of a light one.
    private static void OfHermitianMatrices(ReadOnlySpan<double> parts, int n, Span<double> scales)
    {
        for (int start = 0; start < parts.Length; start += 2 * n * n)
        for (int row = 0; row < n; row++)
        for (int column = 0; column < n; column++)
        {
            double ofRow = parts[start + 2 * row * (n + 1)];
            double ofColumn = parts[start + 2 * column * (n + 1)];
            scales.Slice(start + 2 * (row * n + column), 2).Fill(Math.Sqrt(Math.Abs(ofRow * ofColumn)));
        }
    }

    // Likewise |κ_ij| ≤ √(κ_ii κ_jj), so κ across the layers of a crystal is not judged by κ along them.
    private static void OfSymmetricTensors(ReadOnlySpan<double> values, Span<double> scales)
    {
        for (int start = 0; start < values.Length; start += VoigtAxes.Length)
        {
            var tensor = values.Slice(start, VoigtAxes.Length);
            double scaleOfNoise = CancellationNoise / Share * Quantity.Largest(tensor);
            for (int k = 0; k < tensor.Length; k++)
            {
                var (row, column) = VoigtAxes[k];
                double bound = Math.Sqrt(Math.Abs(tensor[row] * tensor[column]));
                scales[start + k] = Math.Max(bound, Math.Abs(tensor[k])) + scaleOfNoise;
            }
        }
    }
}
