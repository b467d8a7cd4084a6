using System.Numerics;
using System.Runtime.InteropServices;
using Phonoplan.Formats;
using Phonoplan.Formats.Text;

namespace Phonoplan.Comparing;

/// <summary>Reads each dataset of an HDF5 file as a quantity.</summary>
internal static class Hdf5Quantities
{
    // Three-phonon strengths in eV², and heat capacities of cold modes in eV/K, are themselves as small as 10⁻¹⁴.
    private const double TinyRounding = 1e-24;

    private static readonly string[] PaddedNames =
    [
        QuantityNames.QPoint,
        QuantityNames.Distance,
        QuantityNames.Frequency,
        QuantityNames.Eigenvector,
        QuantityNames.Velocity,
        QuantityNames.Gruneisen,
    ];

    public static Quantities Read(string path)
    {
        using var input = new Hdf5Input(path);
        var file = new Quantities(path);
        foreach (string key in input.Names.Where(key => !QuantityNames.IsIgnored(key)))
            Add(file, input, key);
        if (input.Has("path"))
            DropPadding(file, input.Shape("path"));
        NameQPointsByAddress(file);
        return file;
    }

    private static void Add(Quantities file, Hdf5Input input, string key)
    {
        string name = QuantityNames.Of(key);
        int[] shape = input.Shape(key);
        double rounding = name is "pp" or "ave_pp" or "heat_capacity" ? TinyRounding : Quantity.BinaryRounding;
        try
        {
            file.Numbers[name] = new(input.Reals(key, allowNonFinite: true), shape) { Rounding = rounding };
        }
        catch (InputException) when (name is QuantityNames.Eigenvector or QuantityNames.Matrix)
        {
            var values = input.Complexes(key);
            // HDF5 holds a mode in each column, and YAML one in each row.
            if (
                name == QuantityNames.Eigenvector
                && shape is [.., var rows, var columns]
                && rows > 0
                && rows == columns
            )
                values = SquareMatrices.Transposed(values, rows);
            double[] parts = MemoryMarshal.Cast<Complex, double>(values).ToArray();
            file.Numbers[name] = new(parts, [.. shape, 2]) { Rounding = rounding };
        }
        catch (InputException)
        {
            foreach (string text in input.Texts(key))
                file.AddText(name, text);
        }
    }

    // band.hdf5 fills its shorter segments with zeros.
    private static void DropPadding(Quantities file, int[] pathShape)
    {
        if (pathShape is not [var segments, var longest, 3] || longest <= 0)
            return;
        if (file.Find(QuantityNames.SegmentSizes)?.Values is not { } sizes || sizes.Length != segments)
            return;

        bool IsUsed(int row) => row / longest < segments && row % longest < sizes[row / longest];
        foreach (string name in PaddedNames)
        {
            if (file.Find(name) is not { Values.Length: > 0, Shape: [_, _, .. var inner] } padded)
                continue;
            double[][] kept = [.. padded.Values.Chunk(Quantity.SizeOf(inner)).Where((_, row) => IsUsed(row))];
            double[] values = [.. kept.SelectMany(row => row)];
            file.Numbers[name] = padded with { Values = values, Shape = [kept.Length, .. inner] };
        }
    }

    // phonon-m….hdf5 gives each point as its address on the mesh: q = address / mesh.
    private static void NameQPointsByAddress(Quantities file)
    {
        if (
            file.Find(QuantityNames.QPoint) is null
            && file.Find("mesh")?.Values is [> 0, > 0, > 0] mesh
            && file.Find("grid_address") is { Shape: [var points, 3] } addresses
            && file.Find(QuantityNames.Frequency)?.Shape is [var rows, _]
            && rows == points
        )
        {
            file.Take("grid_address");
            double[] positions = [.. addresses.Values.Select((address, i) => address / mesh[i % 3])];
            file.Numbers[QuantityNames.QPoint] = addresses with { Values = positions };
        }
    }
}
