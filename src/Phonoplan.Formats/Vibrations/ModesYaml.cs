using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>modes.yaml: a geometry with its frequencies (cm⁻¹) and eigenvectors, and what follows from them.</summary>
public static class ModesYaml
{
    internal const string RuleNames = "none|crystal|lin|poly";

    private const int Version = 1;
    private static readonly SumRule[] Rules = [SumRule.None, SumRule.Crystal, SumRule.Linear, SumRule.Polyatomic];

    /// <summary>
    /// Reads the modes as they are stored, without diagonalising anything. A file with no version is of version 1.
    /// </summary>
    public static NormalModes Read(string path)
    {
        var file = YamlFile.Read(path);
        if (file.Find("version") is { } version && version.Integer != Version)
            throw version.Refuse(
                $"this release reads modes of version {Version}.",
                "use the release that wrote the file, or run vib modes again."
            );
        var geometry = GeometryOf(file);
        var rule = file.Find("asr") is { } asr ? asr.Blame(() => RuleNamed(asr.Text)) : SumRule.None;
        int size = 3 * geometry.Count;
        double[] wavenumbers = file["frequencies"].Reals(size).ToArray();
        double[] frequencies = Array.ConvertAll(wavenumbers, wavenumber => wavenumber / Units.WavenumberPerTerahertz);
        var vectors = file["eigenvectors"];
        return vectors.Blame(() => NormalModes.Given(geometry, rule, frequencies, vectors.Reals((long)size * size)));
    }

    /// <summary>
    /// Writes the modes with their Hessian (Ha/bohr²), and the free energy (Ha) at some temperatures in K.
    /// </summary>
    public static void Write(Stream stream, NormalModes modes, IReadOnlyList<double> temperatures)
    {
        using var output = new TextOutput(stream);
        var geometry = modes.Geometry;
        var symbols = geometry.Atoms.Select(atom => TextOutput.Quote(atom.Label));
        output.Line($"version: {Version}");
        output.Line($"symbols: [{string.Join(", ", symbols)}]");
        output.List("masses: ", geometry.Atoms.Select(atom => atom.Mass), "amu");
        output.Points("positions", geometry.Positions);
        if (geometry.Lattice is { } cell)
        {
            output.List("cell: ", [.. cell.Lengths.ToArray(), .. cell.Angles.ToArray()], "angstrom and degrees");
            if (!XyzTrajectory.IsUpright(cell))
                output.Points("lattice", [cell.Vectors.Row0, cell.Vectors.Row1, cell.Vectors.Row2]);
        }

        output.Line($"asr: {RuleNames.Split('|')[Array.IndexOf(Rules, modes.SumRule)]}");
        var wavenumbers = modes.Frequencies.Select(frequency => frequency * Units.WavenumberPerTerahertz);
        output.List("frequencies: ", wavenumbers, "cm-1, negative if imaginary");
        output.Line($"zero_point_energy: {modes.ZeroPointEnergy / Atomic.Energy} # Ha");
        output.List("temperatures: ", temperatures, "K");
        var freeEnergies = temperatures.Select(temperature => modes.FreeEnergy(temperature) / Atomic.Energy);
        output.List("free_energy: ", freeEnergies, "Ha");
        output.Line("eigenvectors:");
        for (int s = 0; s < modes.Count; s++)
            Row(output, modes.Eigenvector(s), 1);
        output.Line("hessian: # Ha/bohr^2");
        double[] hessian = modes.Hessian();
        for (int s = 0; s < modes.Count; s++)
            Row(output, hessian.AsSpan(s * modes.Count, modes.Count), Atomic.Force / Atomic.Length);
    }

    /// <summary>Writes the dynamical matrix as a table of 3N rows, in atomic units.</summary>
    public static void WriteDynamicalMatrix(Stream stream, NormalModes modes)
    {
        using var output = new TextOutput(stream);
        output.Line("# The mass-weighted Hessian, in Hartree atomic units");
        static string InAtomicUnits(double value) =>
            TextOutput.Float(value * Atomic.Mass * Atomic.Length / Atomic.Force);
        foreach (double[] row in modes.DynamicalMatrix().Chunk(modes.Count))
            output.Line(string.Join(' ', row.Select(InAtomicUnits)));
    }

    internal static SumRule RuleNamed(string name)
    {
        int at = Array.IndexOf(RuleNames.Split('|'), name.ToLowerInvariant());
        if (at < 0)
            throw new RefusalException($"'{name}' is not a sum rule.", $"use {RuleNames}.");
        return Rules[at];
    }

    private static Geometry GeometryOf(YamlNode file)
    {
        var symbols = file["symbols"].Items;
        double[] masses = file["masses"].Reals(symbols.Count).ToArray();
        var positions = file["positions"].Vectors(symbols.Count);
        Nucleus AtomAt(YamlNode symbol, int i)
        {
            var line = new TextLine(symbol.Path, symbol.Line, "");
            string label = XyzTrajectory.LabelOf(line, symbol.Text);
            return new(Species.RequireElement(line, label), positions[i]) { Mass = masses[i], Label = label };
        }

        var lattice = LatticeOf(file);
        return file["masses"].Blame(() => new Geometry(symbols.Select(AtomAt), lattice));
    }

    private static Lattice? LatticeOf(YamlNode file)
    {
        if (file.Find("lattice") is { } vectors)
            return vectors.Blame(() => new Lattice(vectors.Matrix));
        if (file.Find("cell") is { } cell)
            return cell.Blame(() => XyzTrajectory.CellOf(cell.Reals(6), unit: 1));
        return null;
    }

    private static void Row(TextOutput output, ReadOnlySpan<double> values, double unit)
    {
        for (int k = 0; k < values.Length; k++)
            output.Write($"{(k == 0 ? "- [" : ", ")}{values[k] / unit:F13}");
        output.Line("]");
    }
}
