using System.Numerics;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Results;

/// <summary>The phonons in a band, mesh or q-point file of Phonoplan or phonopy.</summary>
/// <remarks>
/// Numbers are in the file's units, which it need not state. Frequencies are in THz unless the run scaled them, and
/// lengths are in the unit of its calculator, such as Å for VASP and bohr for Quantum ESPRESSO.
/// </remarks>
public sealed class SavedModes
{
    internal SavedModes(ImmutableArray<Vec3> qPoints, double[] frequencies)
    {
        QPoints = qPoints;
        FrequencyTable = frequencies;
        BandCount = frequencies.Length / qPoints.Length;
    }

    /// <summary>The points, in reduced coordinates.</summary>
    public ImmutableArray<Vec3> QPoints { get; }

    /// <summary>The number of modes at each point.</summary>
    public int BandCount { get; }

    /// <summary>For each point of a mesh, the number of grid points that it stands for; otherwise empty.</summary>
    public ImmutableArray<int> Weights { get; internal init; } = [];

    /// <summary>For each point of a band path, how far along the path it lies, without 2π; otherwise empty.</summary>
    public ImmutableArray<double> Distances { get; internal init; } = [];

    /// <summary>The straight pieces of a band path, with their labels; otherwise empty.</summary>
    public ImmutableArray<SavedSegment> Segments { get; internal init; } = [];

    /// <summary>Whether the file has eigenvectors.</summary>
    public bool HasEigenvectors => EigenvectorTable is not null;

    /// <summary>Whether the file has group velocities.</summary>
    public bool HasVelocities => VelocityTable is not null;

    /// <summary>Indexed [point, band].</summary>
    internal double[] FrequencyTable { get; }

    /// <summary>Indexed [point, band, atom, axis].</summary>
    internal Complex[]? EigenvectorTable { get; init; }

    /// <summary>Indexed [point, band].</summary>
    internal Vec3[]? VelocityTable { get; init; }

    /// <summary>Indexed [point, band]. A parameter that is undefined is not finite.</summary>
    internal double[]? GruneisenTable { get; init; }

    /// <summary>Reads band, mesh or qpoints, as .yaml (plain or packed) or .hdf5. The name does not matter.</summary>
    /// <exception cref="InputException">The file is missing, malformed or of another kind.</exception>
    public static SavedModes Read(string path)
    {
        if (Hdf5Results.IsHdf5(path))
        {
            using var file = new Hdf5Input(path);
            if (Hdf5Modes.AreIn(file))
                return Hdf5Modes.Read(file, withVectors: true);
        }
        else
        {
            var root = YamlFile.Read(path);
            if (YamlModes.AreIn(root))
                return YamlModes.Read(root, withVectors: true);
        }

        throw new InputException(
            path,
            0,
            "this file holds no phonons at q-points.",
            "give a band, mesh or qpoints file, as YAML or HDF5."
        );
    }

    /// <summary>The frequencies at a point, in the order of the file. An imaginary one is negative.</summary>
    public ReadOnlySpan<double> Frequencies(int point) => FrequencyTable.AsSpan(FirstModeOf(point), BandCount);

    /// <summary>The eigenvector of a mode: x, y and z of each atom in turn.</summary>
    /// <exception cref="InvalidOperationException">The file has none.</exception>
    public ReadOnlySpan<Complex> Eigenvector(int point, int band)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(band);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(band, BandCount);
        if (EigenvectorTable is null)
            throw new InvalidOperationException("The file was written without eigenvectors.");
        return EigenvectorTable.AsSpan((FirstModeOf(point) + band) * BandCount, BandCount);
    }

    /// <summary>The Cartesian group velocity of each mode at a point, in frequency times length.</summary>
    /// <exception cref="InvalidOperationException">The file has none.</exception>
    public ReadOnlySpan<Vec3> Velocities(int point)
    {
        if (VelocityTable is null)
            throw new InvalidOperationException("The file was written without group velocities.");
        return VelocityTable.AsSpan(FirstModeOf(point), BandCount);
    }

    /// <summary>Distances that run on along a path. Some files count them afresh on each segment.</summary>
    internal static ImmutableArray<double> RunOn(double[] distances, ImmutableArray<SavedSegment> segments)
    {
        var covered = new List<double>();
        foreach (var segment in segments)
        {
            double[] own = distances[segment.Rows];
            double shift = covered.Count == 0 ? 0 : covered[^1] - own[0];
            covered.AddRange(own.Select(distance => distance + shift));
        }

        return [.. covered];
    }

    internal int FirstModeOf(int point)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(point);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(point, QPoints.Length);
        return point * BandCount;
    }
}
