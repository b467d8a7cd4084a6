using Phonoplan.Formats.Text;

namespace Phonoplan.Comparing;

/// <summary>Reads any result file into named blocks of numbers. Unlike readers of inputs, it lets NaN pass.</summary>
internal static class QuantityReader
{
    public static Quantities Read(string path)
    {
        var file = ReadFormat(path);
        foreach (var (name, quantity) in file.Numbers.ToList())
        {
            bool isRagged = quantity.Shape.Aggregate(1.0, (size, extent) => size * extent) != quantity.Values.Length;
            if (isRagged)
                file.Numbers[name] = quantity with { Shape = [quantity.Values.Length] };
        }

        RowOrder.SortGridLists(file);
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

    private static Quantities ReadFormat(string path)
    {
        string[] endings = [.. Path.GetFileName(path).ToLowerInvariant().Split('.').Skip(1)];
        if (IsHdf5(path) || endings is [.., "hdf5" or "h5"])
            return Hdf5Quantities.Read(path);
        if (endings.Any(ending => ending is "yaml" or "yml" or "json"))
            return YamlQuantities.Read(path);
        return TextQuantities.Read(path);
    }

    private static bool IsHdf5(string path)
    {
        using var stream = InputFile.OpenRaw(path);
        Span<byte> magic = stackalloc byte[4];
        return stream.CanSeek
            && stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false) == magic.Length
            && magic is [0x89, (byte)'H', (byte)'D', (byte)'F'];
    }
}
