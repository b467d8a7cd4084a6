using System.Globalization;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Origins;

/// <summary>
/// Where a record of origin is kept: in a dataset of HDF5, under a key of YAML, or beside a text file.
/// </summary>
/// <remarks>Other programs pass over all three. Each holds the same "name: value" lines.</remarks>
internal static class OriginStore
{
    /// <summary>The name of the dataset, and of the key.</summary>
    public const string Key = "phonoplan_origin";

    private const string VersionName = "version";
    private const string ContentName = "content";
    private const string Separator = ": ";

    /// <summary>The file that holds the record of a text file. Packing the text file does not change it.</summary>
    public static string Beside(string path) => Packing.PlainName(path) + ".origin";

    public static Hdf5Output Add(this Hdf5Output output, Origin origin) =>
        output.Add(Key, Entries(origin).Select(entry => entry.Name + Separator + entry.Value).ToArray());

    /// <summary>Writes the record as a key at the top level of a YAML file.</summary>
    public static void Write(TextOutput output, Origin origin)
    {
        output.Line($"{Key}:");
        foreach (var (name, value) in Entries(origin))
            output.Line($"  {name}{Separator}{TextOutput.Quote(value)}");
    }

    /// <summary>The writer of the file that <see cref="Beside"/> names.</summary>
    public static Action<Stream> Writer(Origin origin) =>
        TextOutput.Of(output =>
        {
            output.Line("# What the file of this name was made from. Without this record it is used unchecked.");
            Write(output, origin);
        });

    /// <summary>The record in an HDF5 file; null when it has none.</summary>
    public static Origin? Read(Hdf5Input file)
    {
        if (!file.Has(Key))
            return null;
        var lines = file.Texts(Key).Select(line => line.Split(Separator, 2));
        return Parse(file.Path, lines.Select(parts => (parts[0], parts[^1])));
    }

    /// <summary>The record in a YAML file; null when it has none.</summary>
    public static Origin? Read(YamlNode root) =>
        root.IsMap && root.Find(Key) is { } record
            ? Parse(root.Path, record.Entries.Select(entry => (entry.Key, entry.Value.Text)))
            : null;

    /// <summary>The record beside a text file; null when there is none.</summary>
    /// <exception cref="InputException">The record is there, but not whole.</exception>
    public static Origin? ReadBeside(string path)
    {
        if (FindBeside(path) is not { } recordPath)
            return null;
        var record = new FileInfo(recordPath).Length == 0 ? null : Read(YamlFile.Read(recordPath));

        // The digest of the content comes last, so a record that was cut short lacks it.
        if (record is null or { Content: null, StoredVersion: <= Origin.Version })
            throw new InputException(
                recordPath,
                0,
                "this record of origin is damaged or cut short.",
                $"copy it again, or delete it to use {Path.GetFileName(path)} unchecked."
            );
        return record;
    }

    /// <summary>The file of the record that <see cref="ReadBeside"/> reads, as a message names it.</summary>
    public static string NameBeside(string path)
    {
        string record = FindBeside(path) ?? Beside(path);
        return Path.GetDirectoryName(record) == Path.GetDirectoryName(path) ? Path.GetFileName(record) : record;
    }

    // A record may have been packed along with its file. That of a link lies beside the file that it leads to.
    private static string? FindBeside(string path)
    {
        var file = new FileInfo(path);
        var target = file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true);
        string? atTarget = target is null ? null : InputFile.Find(Beside(target.FullName));
        return atTarget ?? InputFile.Find(Beside(path));
    }

    private static IEnumerable<(string Name, string Value)> Entries(Origin origin)
    {
        yield return (VersionName, origin.StoredVersion.ToString(CultureInfo.InvariantCulture));
        foreach (var fact in origin.Facts)
            yield return fact;
        if (origin.Content is { } content)
            yield return (ContentName, content.ToString());
    }

    private static Origin Parse(string path, IEnumerable<(string Name, string Value)> entries)
    {
        var all = new Origin([.. entries]);
        if (!int.TryParse(all.Find(VersionName), CultureInfo.InvariantCulture, out int version))
            throw new InputException(
                path,
                0,
                $"the record of origin ({Key}) is damaged: it has no version.",
                "copy the file again, or remove the record."
            );
        return all.Without(VersionName).Without(ContentName) with
        {
            StoredVersion = version,
            Content = Digest.Parse(all.Find(ContentName) ?? ""),
        };
    }
}
