using System.Numerics;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace Phonoplan.Formats.Text;

/// <summary>Reads datasets of any numeric width as flat arrays. A missing or damaged one is refused by name.</summary>
internal sealed class Hdf5Input : IDisposable
{
    private const string WrongFileFix = "check that this is the right kind of file.";

    private readonly FileStream stream;
    private readonly NativeFile file;

    public Hdf5Input(string path)
    {
        Path = path;
        stream = InputFile.OpenRaw(path);
        try
        {
            file = Guard("its header", () => H5File.Open(stream, leaveOpen: true));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public string Path { get; }

    public string[] Names =>
        Guard("its table of contents", () => file.Children().Select(child => child.Name).ToArray());

    public bool Has(string name) => Guard(name, () => file.LinkExists(name));

    /// <summary>The extents of a dataset; none for a scalar.</summary>
    public int[] Shape(string name) =>
        Guard(name, () => Array.ConvertAll(Dataset(name).Space.Dimensions, extent => checked((int)extent)));

    /// <summary>All values, which must be finite unless the caller allows otherwise.</summary>
    public double[] Reals(string name, bool allowNonFinite = false)
    {
        double[] values = Guard(name, () => ReadReals(name));
        if (!allowNonFinite && !Array.TrueForAll(values, double.IsFinite))
            throw Refuse(
                $"the dataset '{name}' holds NaN or infinity.",
                "look for a failed calculation, and run it again."
            );
        return values;
    }

    public int[] Integers(string name) => Array.ConvertAll(Reals(name), x => (int)x);

    public Complex[] Complexes(string name) =>
        Guard(name, () =>
            MemoryMarshal.Cast<Hdf5Output.Pair, Complex>(Dataset(name).Read<Hdf5Output.Pair[]>()).ToArray()
        );

    public string[] Texts(string name) => Guard(name, () => Dataset(name).Read<string[]>());

    public InputException Refuse(string cause, string fix) => new(Path, 0, cause, fix);

    public void Dispose()
    {
        file.Dispose();
        stream.Dispose();
    }

    private IH5Dataset Dataset(string name)
    {
        if (!file.LinkExists(name))
            throw Refuse($"the dataset '{name}' is missing.", WrongFileFix);
        return file.Dataset(name);
    }

    private double[] ReadReals(string name)
    {
        var dataset = Dataset(name);
        double count = dataset.Space.Dimensions.Aggregate(1.0, (size, extent) => size * extent);
        Limits.RequireDoubles(count, $"'{name}' in {Path}", "use a smaller file.");
        return (dataset.Type.Class, dataset.Type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => dataset.Read<double[]>(),
            (H5DataTypeClass.FloatingPoint, 4) => Array.ConvertAll(dataset.Read<float[]>(), x => (double)x),
            (H5DataTypeClass.FixedPoint, 8) => Array.ConvertAll(dataset.Read<long[]>(), x => (double)x),
            (H5DataTypeClass.FixedPoint, 4) => Array.ConvertAll(dataset.Read<int[]>(), x => (double)x),
            _ => throw Refuse($"the dataset '{name}' does not hold real numbers.", WrongFileFix),
        };
    }

    // The library reports damage through many exception types.
    private T Guard<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not RefusalException)
        {
            throw Refuse(
                $"this is not a whole HDF5 file that can be read, at {what}: {error.Message}",
                "copy it again; if it was packed with lzf, write it with gzip."
            );
        }
    }
}
