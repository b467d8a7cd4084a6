using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Conductivity;

/// <summary>
/// Copies of files of linewidths that a run replaced with poorer ones: kappa-m444.kept-1.hdf5 and so on.
/// </summary>
internal static class KeptLinewidths
{
    /// <summary>The copies of a file, oldest first.</summary>
    public static string[] Of(string path) =>
        [.. Enumerable.Range(1, int.MaxValue - 1).Select(number => PathOf(path, number)).TakeWhile(File.Exists)];

    /// <summary>Where to keep a file before it is replaced; null if nothing costly would be lost.</summary>
    public static string? PlaceFor(string path, LinewidthContents replacement)
    {
        if (!File.Exists(path) || !Holds(() => !replacement.Covers(LinewidthContents.Read(path))))
            return null;
        string[] copies = Of(path);
        return copies.Any(copy => Holds(() => IsWithin(path, copy))) ? null : PathOf(path, copies.Length + 1);
    }

    public static void Copy(string path, Stream stream)
    {
        using var source = InputFile.OpenRaw(path);
        source.CopyTo(stream);
    }

    private static string PathOf(string path, int number) => Path.ChangeExtension(path, $"kept-{number}.hdf5");

    // A file that cannot be read has nothing to keep.
    private static bool Holds(Func<bool> claim)
    {
        try
        {
            return claim();
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Whether the linewidths of a file all stand in a copy, bit for bit.</summary>
    private static bool IsWithin(string path, string copyPath)
    {
        using var file = new Hdf5Input(path);
        using var copy = new Hdf5Input(copyPath);
        var contents = LinewidthContents.Of(file);
        var copied = LinewidthContents.Of(copy);
        if (!copied.Covers(contents))
            return false;

        double[] widths = file.Reals("gamma");
        double[] copiedWidths = copy.Reals("gamma");
        int modes = widths.Length / contents.Temperatures.Length;
        bool IsCopied(double kelvin) =>
            widths
                .AsSpan(contents.PlaceOf(kelvin) * modes, modes)
                .SequenceEqual(copiedWidths.AsSpan(copied.PlaceOf(kelvin) * modes, modes));
        return copiedWidths.Length == modes * copied.Temperatures.Length && contents.Temperatures.All(IsCopied);
    }
}
