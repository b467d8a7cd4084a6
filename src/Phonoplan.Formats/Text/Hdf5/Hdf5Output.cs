using System.Numerics;
using System.Runtime.InteropServices;
using PureHDF;

namespace Phonoplan.Formats.Text;

/// <summary>Collects datasets and writes them as h5py would. A shape that is left out means one dimension.</summary>
internal sealed class Hdf5Output
{
    private readonly H5File file = [];

    public Hdf5Output Add(string name, double[] values, params int[] shape)
    {
        FiniteNumbers.Require(name, values);
        return Put(name, values, values.Length, shape);
    }

    public Hdf5Output Add(string name, long[] values, params int[] shape) => Put(name, values, values.Length, shape);

    /// <summary>Stored as 64-bit integers, as phonopy does.</summary>
    public Hdf5Output Add(string name, int[] values, params int[] shape) =>
        Add(name, Array.ConvertAll(values, n => (long)n), shape);

    public Hdf5Output Add(string name, Complex[] values, params int[] shape)
    {
        FiniteNumbers.Require(name, MemoryMarshal.Cast<Complex, double>(values));
        return Put(name, MemoryMarshal.Cast<Complex, Pair>(values).ToArray(), values.Length, shape);
    }

    public Hdf5Output Add(string name, string[] values, params int[] shape) => Put(name, values, values.Length, shape);

    public Hdf5Output Add(string name, double value)
    {
        FiniteNumbers.Require(name, [value]);
        return Put(name, value);
    }

    public Hdf5Output Add(string name, long value) => Put(name, value);

    public Hdf5Output Add(string name, string value) => Put(name, value);

    public void Write(Stream stream) => file.Write(stream);

    private Hdf5Output Put(string name, object dataset)
    {
        file[name] = dataset;
        return this;
    }

    private Hdf5Output Put(string name, Array values, int count, int[] shape)
    {
        if (shape.Length == 0)
            shape = [count];
        if (shape.Aggregate(1L, (size, extent) => size * extent) != count)
            throw new ArgumentException($"The shape of '{name}' does not hold {count} values.", nameof(shape));
        return Put(name, new H5Dataset(values, fileDims: Array.ConvertAll(shape, extent => (ulong)extent)));
    }

    // h5py reads a compound with the members r and i as a complex number.
    [StructLayout(LayoutKind.Sequential)]
    internal struct Pair
    {
        public double r;
        public double i;
    }
}
