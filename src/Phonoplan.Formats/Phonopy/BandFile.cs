using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Phonopy;

/// <summary>Writes band.yaml and band.hdf5. Lengths are in the calculator's unit, as phonopy's are.</summary>
public static class BandFile
{
    /// <summary>Writes band.yaml.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="bands">The band structure.</param>
    /// <param name="primitive">The cell to which it refers.</param>
    /// <param name="calculator">The calculator's name; null stands for VASP.</param>
    public static void Write(Stream stream, BandStructure bands, Crystal primitive, string? calculator = null)
    {
        using var output = new TextOutput(stream);
        var units = CalculatorUnits.Of(calculator);
        if (calculator is not null)
            output.Line($"calculator: {CalculatorUnits.CanonicalName(calculator)}\nlength_unit: {units.LengthName}");
        WriteSegments(output, bands);
        ModeTables.WriteCell(output, primitive, units.Length);
        foreach (var (_, distances, modes) in bands.Panels)
        {
            for (int point = 0; point < modes.Count; point++)
            {
                ModeTables.WritePosition(output, modes, point);
                output.Line($"  distance: {distances[point] * units.Length, 12:F7}");
                ModeTables.WriteBands(output, modes, point, units.Length);
            }
        }
    }

    /// <summary>Writes band.hdf5 to a seekable stream. Shorter segments are padded with zeros.</summary>
    /// <inheritdoc cref="Write"/>
    public static void WriteHdf5(Stream stream, BandStructure bands, Crystal primitive, string? calculator = null)
    {
        var units = CalculatorUnits.Of(calculator);
        var panels = bands.Panels;
        int longest = panels.Max(panel => panel.Modes.Count);
        double[] Padded(Func<BandPanel, IEnumerable<double>> values, int each) =>
            [.. panels.SelectMany(panel => values(panel).Concat(new double[each * (longest - panel.Modes.Count)]))];
        double[] coordinates = [.. primitive.Atoms.SelectMany(atom => atom.Position.ToArray())];
        double[] distances = Padded(panel => panel.Distances.Select(distance => distance * units.Length), 1);
        var file = new Hdf5Output()
            .Add("nqpoint", new[] { panels.Sum(panel => panel.Modes.Count) })
            .Add("segment_nqpoint", panels.Select(panel => panel.Modes.Count).ToArray())
            .Add("reciprocal_lattice", (units.Length * primitive.Lattice.Reciprocal).ToArray(), 3, 3)
            .Add("lattice", (1 / units.Length * primitive.Lattice.Vectors).ToArray(), 3, 3)
            .Add("natom", primitive.Count)
            .Add("coordinates", coordinates, primitive.Count, 3)
            .Add("symbols", primitive.Atoms.Select(atom => atom.Element.Symbol).ToArray())
            .Add("numbers", primitive.Atoms.Select(atom => atom.Element.Number).ToArray())
            .Add("masses", primitive.Atoms.Select(atom => atom.Mass).ToArray())
            .Add("path", Padded(panel => ModeTables.Positions(panel.Modes), 3), panels.Length, longest, 3)
            .Add("distance", distances, panels.Length, longest);
        var runs = panels.Select((panel, i) => (i * longest, panel.Modes));
        ModeTables.Add(file, [.. runs], [panels.Length, longest], units.Length);
        if (Labels(bands) is [_, ..] labels)
            file.Add("label", labels, panels.Length, 2);
        else
            file.Add("label", Array.Empty<double>());
        if (calculator is not null)
            file.Add("calculator", CalculatorUnits.CanonicalName(calculator)).Add("length_unit", units.LengthName);
        file.Write(stream);
    }

    internal static void WriteSegments(TextOutput output, BandStructure bands)
    {
        output.Line(
            $"nqpoint: {bands.Panels.Sum(panel => panel.Modes.Count)}\nnpath: {bands.Panels.Length}\nsegment_nqpoint:"
        );
        foreach (var panel in bands.Panels)
            output.Line($"- {panel.Modes.Count}");
        if (Labels(bands) is [_, ..] labels)
        {
            output.Line("labels:");
            foreach (var ends in labels.Chunk(2))
                output.Line($"- [ {TextOutput.Quote(ends[0])}, {TextOutput.Quote(ends[1])} ]");
        }
    }

    /// <summary>The two labels of each segment in turn; none if no end has a name.</summary>
    private static string[] Labels(BandStructure bands)
    {
        string?[] ends =
        [
            .. bands.Panels.SelectMany(panel => new[] { panel.Segment.FromLabel, panel.Segment.ToLabel }),
        ];
        return ends.All(label => label is null) ? [] : [.. ends.Select(label => label ?? "")];
    }
}
