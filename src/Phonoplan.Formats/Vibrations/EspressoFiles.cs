using System.Xml;
using System.Xml.Linq;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>Inputs of pw.x for single frames, and the XML file that it leaves. <see cref="FrameFiles"/> reads the XML.</summary>
public static class EspressoFiles
{
    /// <summary>Writes a header of namelists and cards as it is, and then the cell and positions in Å.</summary>
    public static void WriteInput(Stream stream, string header, Geometry frame)
    {
        using var output = new TextOutput(stream);
        if (header.Length > 0)
            output.Line(header.TrimEnd('\n'));
        if (frame.Lattice?.Vectors is var (a, b, c))
            output.Line($"CELL_PARAMETERS angstrom\n{a, 18:F12}\n{b, 18:F12}\n{c, 18:F12}");
        output.Line("ATOMIC_POSITIONS angstrom");
        foreach (var atom in frame.Atoms)
            output.Line($"{atom.Label, -3} {atom.Position, 18:F12}");
    }

    internal static Frame Read(TextSource source)
    {
        var root = Parse(source);
        if (root.Name.LocalName != "espresso")
            throw BadRun.Foreign(source.Path, "Qbox, nor an XML file of pw.x");
        var output = root.Element("output") ?? throw BadRun.Unfinished(source);
        TextLine Text(XElement element) => new(source.Path, ((IXmlLineInfo)element).LineNumber, element.Value);
        XElement Child(XElement parent, string name) =>
            parent.Element(name)
            ?? throw Text(parent).Refuse($"{name} is missing, so the output is incomplete.", "run pw.x again.");
        Vec3 Point(XElement element) => Atomic.Length * Vec3.From(Text(element).Reals(3, element.Name.LocalName));

        if (
            output.Element("convergence_info")?.Element("scf_conv")?.Element("convergence_achieved") is { } flag
            && flag.Value.Trim() == "false"
            && root.Element("input")?.Element("control_variables")?.Element("calculation")?.Value.Trim()
                is not ("nscf" or "bands")
        )
            throw BadRun.Unconverged(Text(flag));
        if (
            (root.Element("exit_status") ?? root.Element("status")) is { } status
            && Text(status).Integer(0, "the exit status") != 0
        )
            throw Text(status)
                .Refuse(
                    "pw.x stopped early, so the output is incomplete.",
                    "run it again, with more time or more cycles."
                );

        var structure = Child(output, "atomic_structure");
        var (atoms, cell) = (Child(structure, "atomic_positions").Elements("atom").ToList(), Child(structure, "cell"));
        return new(source.Path, Text(structure).Number)
        {
            Labels =
            [
                .. atoms.Select(atom => XyzTrajectory.LabelOf(Text(atom), atom.Attribute("name")?.Value.Trim() ?? "")),
            ],
            Lattice = Text(cell)
                .ToLattice(new(Point(Child(cell, "a1")), Point(Child(cell, "a2")), Point(Child(cell, "a3")))),
            Positions = [.. atoms.Select(Point)],
            Forces = output.Element("forces") is { } forces
                ?
                [
                    .. Text(forces)
                        .Reals(3 * atoms.Count, "the table of forces")
                        .Chunk(3)
                        .Select(force => Atomic.Force * Vec3.From(force)),
                ]
                : [],
            Energy = output.Element("total_energy")?.Element("etot") is { } total
                ? Atomic.Energy * Text(total).Real(0, "etot")
                : null,
            Levels = output.Element("band_structure") is { } bands ? [.. LevelSets(bands)] : [],
        };

        // With spin, a k-point lists the bands of spin up and then those of spin down.
        IEnumerable<LevelSet> LevelSets(XElement bands) =>
            bands
                .Elements("ks_energies")
                .SelectMany(
                    (point, k) =>
                    {
                        ImmutableArray<double> all =
                        [
                            .. Text(Child(point, "eigenvalues"))
                                .Reals("a level")
                                .Select(level => Atomic.Energy * level),
                        ];
                        if (bands.Element("lsda")?.Value.Trim() != "true")
                            return [new LevelSet(0, k, all)];
                        int up = Math.Min(
                            all.Length,
                            bands.Element("nbnd_up") is { } count ? Text(count).Count(0, "nbnd_up") : all.Length / 2
                        );
                        return new LevelSet[] { new(0, k, all[..up]), new(1, k, all[up..]) };
                    }
                );
    }

    private static XElement Parse(TextSource source)
    {
        // Blank lines stand for those already taken, so that line numbers stay right.
        int taken = source.LineNumber - 1;
        string text = string.Join('\n', source.Lines().Select(line => line.Text));
        try
        {
            using var reader = XmlReader.Create(new StringReader(new string('\n', taken) + text));
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw new InputException(
                source.Path,
                error.LineNumber,
                "the XML is truncated or damaged here.",
                "wait for the run to end, or copy the whole file again."
            );
        }
    }
}
