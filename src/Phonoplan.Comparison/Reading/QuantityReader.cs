using System.Numerics;
using System.Runtime.InteropServices;
using Phonoplan.Formats;
using Phonoplan.Formats.Text;

namespace Phonoplan.Comparing;

/// <summary>Reads any YAML or HDF5 file into named blocks of numbers. Unlike the readers of inputs, it lets NaN through.</summary>
internal static class QuantityReader
{
    public static Quantities Read(string path)
    {
        string[] endings = [.. Path.GetFileName(path).ToLowerInvariant().Split('.').Skip(1)];
        var file =
            IsHdf5(path) || endings is [.., "hdf5" or "h5"] ? ReadHdf5(path)
            : endings.Any(ending => ending is "yaml" or "yml" or "json") ? ReadYaml(path)
            : TableReader.Read(path);
        foreach (var (name, quantity) in file.Numbers.ToList())
            if (quantity.Shape.Aggregate(1.0, (size, extent) => size * extent) != quantity.Values.Length)
                file.Numbers[name] = quantity with { Shape = [quantity.Values.Length] };
        return file;
    }

    /// <summary>Reads a number. NaN, infinity and an overflowed Fortran field all give NaN.</summary>
    public static bool TryParse(string word, out double value)
    {
        if (NumberText.TryParse(word, out value))
            return true;
        value = double.NaN;
        return word.TrimStart('+', '-', '.').ToUpperInvariant() is "NAN" or "NAN(IND)" or "INF" or "INFINITY"
            || word.StartsWith("***", StringComparison.Ordinal);
    }

    private static bool IsHdf5(string path)
    {
        using var stream = InputFile.OpenRaw(path);
        Span<byte> magic = stackalloc byte[4];
        return stream.CanSeek
            && stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false) == 4
            && magic is [0x89, (byte)'H', (byte)'D', (byte)'F'];
    }

    private static Quantities ReadHdf5(string path)
    {
        using var input = new Hdf5Input(path);
        var file = new Quantities(path);
        foreach (string key in input.Names.Where(key => !QuantityNames.IsIgnored(key)))
        {
            var (name, shape) = (QuantityNames.Of(key), input.Shape(key));
            try
            {
                file.Numbers[name] = new(input.Reals(key, allowNonFinite: true), shape) { Rounding = 1e-14 };
            }
            catch (InputException) when (name is QuantityNames.Eigenvector or QuantityNames.Matrix)
            {
                var values = input.Complexes(key);
                if (
                    name == QuantityNames.Eigenvector
                    && shape is [.., > 0 and var rows, var columns]
                    && rows == columns
                )
                    values = SquareMatrices.Transposed(values, rows);
                file.Numbers[name] = new(MemoryMarshal.Cast<Complex, double>(values).ToArray(), [.. shape, 2])
                {
                    Rounding = 1e-14,
                };
            }
            catch (InputException)
            {
                file.Texts[name] = [.. input.Texts(key)];
            }
        }

        if (input.Has("path"))
            DropPadding(file, input.Shape("path"));
        return file;
    }

    // band.hdf5 fills its shorter segments with zeros.
    private static void DropPadding(Quantities file, int[] pathShape)
    {
        if (
            pathShape is not [var segments, > 0 and var longest, 3]
            || file.Numbers.GetValueOrDefault("segment_nqpoint")?.Values is not { } counts
        )
            return;
        if (counts.Length != segments)
            return;
        foreach (
            string name in (string[])
                [
                    QuantityNames.QPoint,
                    QuantityNames.Distance,
                    QuantityNames.Frequency,
                    QuantityNames.Eigenvector,
                    QuantityNames.Velocity,
                ]
        )
        {
            if (file.Numbers.GetValueOrDefault(name) is not { Values.Length: > 0, Shape: [_, _, .. var inner] } padded)
                continue;
            var rows = padded.Values.Chunk(inner.Aggregate(1, (size, extent) => size * extent));
            double[][] kept =
            [
                .. rows.Where((_, row) => row / longest < segments && row % longest < counts[row / longest]),
            ];
            file.Numbers[name] = padded with
            {
                Values = [.. kept.SelectMany(row => row)],
                Shape = [kept.Length, .. inner],
            };
        }
    }

    // The values under one path of keys are joined, so a list of points with a list of bands gives one block of frequencies.
    private static Quantities ReadYaml(string path)
    {
        var (file, blocks, extents) = (
            new Quantities(path),
            new OrderedDictionary<string, (List<double> Values, int[] Shape)>(),
            new List<int>()
        );
        Visit(YamlFile.Read(path), "");
        foreach (var (name, (values, shape)) in blocks)
        {
            // phonopy prints the displacement matrices with five decimals, and most else with seven or more.
            bool isCoarse = name.Contains("displacement_matrices", StringComparison.Ordinal);
            file.Numbers[QuantityNames.Of(name)] = new([.. values], shape) { Rounding = isCoarse ? 1e-5 : 1e-7 };
        }

        return file;

        void Visit(YamlNode node, string key)
        {
            if (QuantityNames.IsIgnored(key) || node.IsNull)
                return;
            if (node is YamlNumbers block)
                Add(key, block.Values.Span, block.Shape);
            else if (node.IsMap)
            {
                foreach (var (name, value) in node.Entries)
                    Visit(value, key == "" ? name : $"{key}.{name}");
            }
            else if (node.IsList)
            {
                extents.Add(node.Items.Count);
                foreach (var item in node.Items)
                    Visit(item, key);
                extents.RemoveAt(extents.Count - 1);
            }
            else if (TryParse(node.Text, out double value))
                Add(key, [value], null);
            else
                file.AddText(QuantityNames.Of(key), node.Text);
        }

        void Add(string key, ReadOnlySpan<double> values, YamlShape? inner)
        {
            if (!blocks.TryGetValue(key, out var block))
            {
                List<int> shape = [.. extents];
                for (; inner is not null; inner = inner.Inner)
                    shape.Add(inner.Count);
                blocks[key] = block = ([], [.. shape]);
            }

            block.Values.AddRange(values);
        }
    }
}
