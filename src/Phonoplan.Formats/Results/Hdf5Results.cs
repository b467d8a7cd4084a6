using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Results;

/// <summary>The curves of band.hdf5, gruneisen.hdf5 and kappa-m*.hdf5.</summary>
internal static class Hdf5Results
{
    private static readonly string[] Voigt = ["xx", "yy", "zz", "yz", "xz", "xy"];

    public static bool IsHdf5(string path)
    {
        using var stream = InputFile.Open(path);
        Span<byte> start = stackalloc byte[4];
        return stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length
            && start is [0x89, (byte)'H', (byte)'D', (byte)'F'];
    }

    public static SavedResult Read(string path)
    {
        using var file = new Hdf5Input(path);
        if (file.Has("kappa"))
        {
            double[] kelvin = file.Reals("temperature");
            double[] tensors = SavedConductivity.ReadTensors(file, kelvin.Length);
            var components = Column.Split(tensors, Voigt.Length, column => $"kappa_{Voigt[column]}");
            return new(ResultKind.Conductivity, new("temperature", [.. kelvin]), components);
        }

        if (!Hdf5Modes.IsPath(file) && !file.Has("gruneisen"))
            throw SavedResult.Unknown(path);
        return SavedResult.Of(path, Hdf5Modes.Read(file, withVectors: false));
    }
}
