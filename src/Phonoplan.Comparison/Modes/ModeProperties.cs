namespace Phonoplan.Comparing;

/// <summary>
/// Compares what two files hold for each mode, such as velocities, linewidths and Grüneisen parameters, at paired
/// q-points and in ascending order of frequency.
/// </summary>
/// <remarks>
/// Only the mean over a degenerate set is free of the basis chosen within it. The acoustic modes at Γ are translations
/// and have no such properties: whatever finite number a file gives for them is passed over.
/// </remarks>
internal sealed class ModeProperties(PointPair[] pairs, int referencePoints, int otherPoints, DiffReport report)
{
    private readonly int bands = pairs[0].Reference.Frequencies.Length;

    /// <summary>Compares these quantities, and takes them out of both files.</summary>
    public void Compare(Quantities reference, Quantities other)
    {
        foreach (string name in reference.Numbers.Keys.Intersect(other.Numbers.Keys).ToList())
        {
            var expected = LayoutOf(name, reference.Numbers[name], referencePoints);
            var found = LayoutOf(name, other.Numbers[name], otherPoints);
            if (expected is null || found is null)
                continue;
            reference.Take(name);
            other.Take(name);

            // Symmetry turns a vector from point to point. It keeps a scalar, and a tensor summed over the star.
            bool isInvariant = expected.Components.Length == 0 || QuantityNames.IsSymmetricTensor(name);
            var usable = isInvariant ? pairs : Array.FindAll(pairs, pair => pair.IsSamePoint);
            report.Hold(
                name,
                Gather(expected, usable, pair => pair.Reference),
                Gather(found, usable, pair => pair.Other),
                i => PlaceOf(i, expected, usable)
            );
        }
    }

    // The extents of a lattice or of κ may equal the numbers of points and bands by chance.
    private static bool DescribesWholeCrystal(string name) =>
        QuantityNames.IsOptional(name)
        || name is QuantityNames.Distance
        || name.StartsWith("kappa", StringComparison.Ordinal)
        || name.EndsWith("_matrix", StringComparison.Ordinal);

    /// <summary>How a quantity is laid out over the modes; null if it is no property of theirs.</summary>
    private Layout? LayoutOf(string name, Quantity block, int points)
    {
        if (DescribesWholeCrystal(name) || block.Values.Length == 0)
            return null;

        // A path may be split into segments, so these are known by their size alone.
        int[]? known = name switch
        {
            QuantityNames.Velocity => [3],
            QuantityNames.Gruneisen => [],
            "gruneisen_tensor" => [3, 3],
            _ => null,
        };
        if (known is not null && block.Values.Length == (long)points * bands * Quantity.SizeOf(known))
            return new(block, 1, points, known);

        bool ModesStartAt(int axis) => block.Shape.Skip(axis).Take(2).SequenceEqual([points, bands]);
        if (ModesStartAt(0) && !QuantityNames.IsPerTemperature(name))
            return new(block, 1, points, block.Shape[2..]);
        if (ModesStartAt(1))
            return new(block, block.Shape[0], points, block.Shape[3..]);
        return ModesStartAt(0) ? new(block, 1, points, block.Shape[2..]) : null;
    }

    private Quantity Gather(Layout layout, PointPair[] usable, Func<PointPair, ModePoint> side)
    {
        int size = layout.Size;
        var values = new double[layout.Temperatures * usable.Length * bands * size];
        foreach (var (index, pair) in usable.Index())
        foreach (int[] set in pair.DegenerateSets(report.Tolerances.Degeneracy))
        {
            var point = side(pair);
            bool isTranslation = pair.Reference.IsGamma && set.All(band => pair.Reference.Frequencies[band] == 0);
            for (int t = 0; t < layout.Temperatures; t++)
            for (int component = 0; component < size; component++)
            {
                int from = (t * layout.Points + point.Index) * bands * size + component;
                int to = (t * usable.Length + index) * bands * size + component;
                double mean = set.Average(band => layout.Block.Values[from + point.Bands[band] * size]);
                foreach (int band in set)
                    values[to + band * size] = isTranslation && double.IsFinite(mean) ? 0 : mean;
            }
        }

        return layout.Block with
        {
            Values = values,
            Shape = [layout.Temperatures, usable.Length * bands, .. layout.Components is [] ? [1] : layout.Components],
            HoldsScalars = size == 1,
        };
    }

    private string PlaceOf(int index, Layout layout, PointPair[] usable)
    {
        var (mode, component) = Math.DivRem(index, layout.Size);
        var (row, band) = Math.DivRem(mode, bands);
        var (temperature, point) = Math.DivRem(row, usable.Length);

        string place = $"{usable[point].Reference}, band {band + 1}";
        if (layout.Temperatures > 1)
            place += $", temperature {temperature + 1} of {layout.Temperatures}";
        return layout.Components switch
        {
            [] => place,
            [3] => $"{place}, along {"xyz"[component]}",
            _ => $"{place}, component {component + 1}",
        };
    }

    /// <summary>A block that is indexed [temperature, point, band, component…].</summary>
    private sealed record Layout(Quantity Block, int Temperatures, int Points, int[] Components)
    {
        public int Size => Quantity.SizeOf(Components);
    }
}
