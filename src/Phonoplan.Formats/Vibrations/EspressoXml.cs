using System.Xml;
using System.Xml.Linq;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Vibrations;

/// <summary>Reads the XML file that pw.x leaves, which is in Hartree atomic units.</summary>
internal sealed class EspressoXml(TextSource source)
{
    public Frame Read()
    {
        var root = Parse();
        if (root.Name.LocalName != "espresso")
            throw BadRun.Foreign(source.Path, "Qbox, nor an XML file of pw.x");
        var output = root.Element("output") ?? throw BadRun.Unfinished(source);
        RequireSuccess(root, output);

        var structure = Child(output, "atomic_structure");
        var atoms = Child(structure, "atomic_positions").Elements("atom").ToList();
        var cell = Child(structure, "cell");
        Vec3 Axis(string name) => Point(Child(cell, name));
        var energy = output.Element("total_energy")?.Element("etot");
        return new(source.Path, Text(structure).Number)
        {
            Labels = [.. atoms.Select(LabelOf)],
            Lattice = Text(cell).ToLattice(new(Axis("a1"), Axis("a2"), Axis("a3"))),
            Positions = [.. atoms.Select(Point)],
            Forces = output.Element("forces") is { } forces ? [.. Forces(forces, atoms.Count)] : [],
            Energy = energy is null ? null : Atomic.Energy * Text(energy).Real(0, "etot"),
            Levels = output.Element("band_structure") is { } bands ? [.. LevelSets(bands)] : [],
        };
    }

    private void RequireSuccess(XElement root, XElement output)
    {
        var converged = output.Element("convergence_info")?.Element("scf_conv")?.Element("convergence_achieved");
        var calculation = root.Element("input")?.Element("control_variables")?.Element("calculation");
        bool isSelfConsistent = calculation?.Value.Trim() is not ("nscf" or "bands");
        if (isSelfConsistent && converged?.Value.Trim() == "false")
            throw BadRun.Unconverged(Text(converged));

        var status = root.Element("exit_status") ?? root.Element("status");
        if (status is not null && Text(status).Integer(0, "the exit status") != 0)
            throw Text(status)
                .Refuse(
                    "pw.x stopped early, so the output is incomplete.",
                    "run it again, with more time or more cycles."
                );
    }

    private TextLine Text(XElement element) => new(source.Path, ((IXmlLineInfo)element).LineNumber, element.Value);

    private XElement Child(XElement parent, string name) =>
        parent.Element(name)
        ?? throw Text(parent).Refuse($"{name} is missing, so the output is incomplete.", "run pw.x again.");

    private Vec3 Point(XElement element) => Atomic.Length * Vec3.From(Text(element).Reals(3, element.Name.LocalName));

    private string LabelOf(XElement atom) =>
        XyzTrajectory.LabelOf(Text(atom), atom.Attribute("name")?.Value.Trim() ?? "");

    private IEnumerable<Vec3> Forces(XElement table, int atomCount)
    {
        double[] components = Text(table).Reals(3 * atomCount, "the table of forces");
        return components.Chunk(3).Select(force => Atomic.Force * Vec3.From(force));
    }

    private IEnumerable<LevelSet> LevelSets(XElement bands)
    {
        bool hasSpin = bands.Element("lsda")?.Value.Trim() == "true";
        foreach (var (k, point) in bands.Elements("ks_energies").Index())
        {
            double[] printed = Text(Child(point, "eigenvalues")).Reals("a level");
            ImmutableArray<double> levels = [.. printed.Select(level => Atomic.Energy * level)];
            if (!hasSpin)
            {
                yield return new(Spin: 0, k, levels);
                continue;
            }

            // A k-point lists the bands of spin up and then those of spin down.
            int stated = bands.Element("nbnd_up") is { } count ? Text(count).Count(0, "nbnd_up") : levels.Length / 2;
            int up = Math.Min(levels.Length, stated);
            yield return new(Spin: 0, k, levels[..up]);
            yield return new(Spin: 1, k, levels[up..]);
        }
    }

    private XElement Parse()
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
