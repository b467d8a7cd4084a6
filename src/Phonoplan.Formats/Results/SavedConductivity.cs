using Phonoplan.Formats.Conductivity;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Results;

/// <summary>The conductivity and linewidths in a kappa-m….hdf5 of Phonoplan or phono3py.</summary>
public sealed class SavedConductivity
{
    private readonly LinewidthContents contents;
    private readonly double[] tensors;
    private readonly double[] linewidths;

    private SavedConductivity(Hdf5Input file)
    {
        contents = LinewidthContents.Of(file);
        tensors = ReadTensors(file, Temperatures.Length);
        Modes = Hdf5Modes.Read(file, withVectors: true);
        linewidths = Hdf5Modes.Sized(file, "gamma", (long)Temperatures.Length * Modes.FrequencyTable.Length);
    }

    /// <summary>The temperatures that the file holds, in K.</summary>
    public ImmutableArray<double> Temperatures => contents.Temperatures;

    /// <summary>The irreducible points with their weights, frequencies in THz and velocities in THz·Å.</summary>
    public SavedModes Modes { get; }

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputException">The file is missing, malformed or of another kind.</exception>
    public static SavedConductivity Read(string path)
    {
        using var file = new Hdf5Input(path);
        if (!file.Has("kappa"))
            throw file.Refuse(
                "this file holds no conductivity.",
                "give the kappa file of a whole mesh; that of one grid point has only linewidths."
            );
        return new(file);
    }

    /// <summary>The conductivity tensor, in W/(m K).</summary>
    /// <exception cref="ArgumentException">The file lacks this temperature.</exception>
    public Mat3 KappaAt(double kelvin)
    {
        var voigt = tensors.AsSpan(6 * PlaceOf(kelvin), 6);
        var (xx, yy, zz) = (voigt[0], voigt[1], voigt[2]);
        var (yz, xz, xy) = (voigt[3], voigt[4], voigt[5]);
        return Mat3.From([xx, xy, xz, xy, yy, yz, xz, yz, zz]);
    }

    /// <summary>The three-phonon half width Γ of each mode at a point, in THz. Its lifetime is 1/(4πΓ).</summary>
    /// <param name="kelvin">One of the <see cref="Temperatures"/>.</param>
    /// <param name="point">A place among the q-points of <see cref="Modes"/>.</param>
    /// <exception cref="ArgumentException">The file lacks this temperature or point.</exception>
    public ReadOnlySpan<double> LinewidthsAt(double kelvin, int point)
    {
        int start = PlaceOf(kelvin) * Modes.FrequencyTable.Length + Modes.FirstModeOf(point);
        return linewidths.AsSpan(start, Modes.BandCount);
    }

    /// <summary>For each temperature xx, yy, zz, yz, xz and xy.</summary>
    internal static double[] ReadTensors(Hdf5Input file, int temperatures) =>
        Hdf5Modes.Sized(file, "kappa", 6L * temperatures);

    private int PlaceOf(double kelvin)
    {
        int place = contents.PlaceOf(kelvin);
        if (place >= 0)
            return place;
        string held = string.Join(", ", Temperatures.Select(MeshFiles.Short));
        throw new ArgumentException(
            $"The file has no results at {MeshFiles.Short(kelvin)} K, only at {held} K.",
            nameof(kelvin)
        );
    }
}
