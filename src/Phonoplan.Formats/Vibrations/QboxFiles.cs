using System.Globalization;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>Inputs and outputs of Qbox. <see cref="FrameFiles"/> reads the outputs.</summary>
public static class QboxFiles
{
    /// <summary>Writes, for each frame, the commands that move the atoms and set the cell, and then <paramref name="command"/>.</summary>
    /// <remarks>An atom's name is its symbol and its number, padded with zeros to the width of the number of atoms.</remarks>
    public static void WriteInput(Stream stream, IEnumerable<Geometry> frames, string command)
    {
        using var output = new TextOutput(stream);
        foreach (var frame in frames)
        {
            string digits = $"D{frame.Count.ToString(CultureInfo.InvariantCulture).Length}";
            foreach (var (i, atom) in frame.Atoms.Index())
                output.Line(
                    $"move {atom.Element.Symbol}{(i + 1).ToString(digits, CultureInfo.InvariantCulture)} to {atom.Position / Atomic.Length, 14:F8}"
                );
            if (frame.Lattice?.Vectors is var (a, b, c))
                output.Line($"set cell {a / Atomic.Length:F8}  {b / Atomic.Length:F8}  {c / Atomic.Length:F8}");
            output.Line(command);
        }
    }

    // Qbox mixes free text with its tags, so the output is read by lines and not as XML.
    internal static IEnumerable<Frame> Read(TextSource source, bool keepsOrder)
    {
        var (iteration, isOpen) = ((Iteration?)null, false);
        foreach (var line in source.Lines())
        {
            if (line.StartsWith("<fpmd:simulation"))
                isOpen = true;
            else if (line.StartsWith("</fpmd:simulation>"))
                isOpen = false;
            else if (source.EndedMidLine && !line.StartsWith("</iteration>"))
                throw BadRun.Unfinished(source);
            else if (line.StartsWith("<iteration"))
                iteration = iteration is null
                    ? new(line)
                    : throw line.Refuse("the iteration before this one is incomplete.", "run it again.");
            else if (iteration is not null && line.StartsWith("</iteration>"))
            {
                yield return iteration.Finish(keepsOrder);
                iteration = null;
            }
            else
                iteration?.Take(line, source);
        }

        if (isOpen || iteration is not null)
            throw BadRun.Unfinished(source);
    }

    private sealed class Iteration(TextLine start)
    {
        private readonly List<string> labels = [],
            names = [];
        private readonly List<Vec3> positions = [],
            forces = [],
            velocities = [];
        private Frame frame = new(start.Path, start.Number);

        public void Take(TextLine line, TextSource source)
        {
            if (line.Text.AsSpan().TrimStart() is not ['<', .. var rest])
                return;
            string tag = rest[..(rest.IndexOfAny(" \t>") is >= 0 and var end ? end : rest.Length)].ToString();
            switch (tag)
            {
                case "etotal":
                    frame = frame with { Energy = Content(line).Real(0, "the total energy") * Atomic.Energy };
                    break;
                case "unit_cell":
                    TakeCell(Until(line, source, "/>"));
                    break;
                case "atom":
                    TakeAtom(line);
                    break;
                case "position":
                    positions.Add(Atomic.Length * Content(line).Vector(0, "the position"));
                    break;
                case "force":
                    forces.Add(Atomic.Force * Content(line).Vector(0, "the force"));
                    break;
                case "velocity":
                    velocities.Add(Content(line).Vector(0, "the velocity"));
                    break;
                case "eigenset":
                    frame = frame with { Levels = [] };
                    break;
                case "eigenvalues":
                    TakeLevels(Until(line, source, "</eigenvalues>"));
                    break;
                case "dipole_ion" or "dipole_el" or "dipole_total":
                    frame = frame with
                    {
                        Dipoles = frame.Dipoles.SetItem(
                            tag["dipole_".Length..],
                            Atomic.Length * Content(line).Vector(0, "the dipole")
                        ),
                    };
                    break;
            }
        }

        public Frame Finish(bool keepsOrder)
        {
            if (
                new[] { positions, forces, velocities }.Any(vectors =>
                    vectors.Count > 0 && vectors.Count != labels.Count
                )
            )
                throw start.Refuse("the atoms of this iteration are incomplete.", "copy the whole output again.");
            var whole = frame with
            {
                Labels = [.. labels],
                Positions = [.. positions],
                Forces = [.. forces],
                Motions = [.. velocities],
            };
            string[] numbers = [.. names.Select(name => name[name.AsSpan().TrimEnd("0123456789").Length..])];

            // Names such as O1, H1, H2 say nothing about the order.
            return keepsOrder || numbers.Contains("") || numbers.Distinct().Count() < numbers.Length
                ? whole
                : whole.Reordered([
                    .. Enumerable
                        .Range(0, numbers.Length)
                        .OrderBy(i => start.ParseInteger(numbers[i], "an atom's number")),
                ]);
        }

        private static TextLine Content(TextLine line) =>
            line with
            {
                Text = line.Text[(line.Text.IndexOf('>') + 1)..].Split('<')[0],
            };

        private static TextLine Attribute(TextLine line, string name) =>
            line.Text.Replace('\t', ' ').Split($" {name}=\"") is [_, var rest]
                ? line with
                {
                    Text = rest.Split('"')[0],
                }
                : throw line.Refuse(
                    $"the attribute {name} is missing, so the output is incomplete.",
                    "copy the whole output again."
                );

        private static TextLine Until(TextLine line, TextSource source, string end)
        {
            List<string> parts = [line.Text];
            while (!parts[^1].Contains(end, StringComparison.Ordinal))
                parts.Add(source.Require(end).Text);
            return line with { Text = string.Join(' ', parts) };
        }

        private void TakeAtom(TextLine line)
        {
            names.Add(Attribute(line, "name").Text);
            var element = Species.ElementOf(names[^1]) ?? Species.ElementOf(Attribute(line, "species").Text);
            labels.Add((element ?? Species.RequireElement(line, names[^1])).Symbol);
        }

        private void TakeCell(TextLine line)
        {
            Vec3 Edge(string name) => Atomic.Length * Attribute(line, name).Vector(0, "a cell vector");
            frame = frame with { Lattice = line.ToLattice(new(Edge("a"), Edge("b"), Edge("c"))) };
        }

        private void TakeLevels(TextLine line)
        {
            int spin = Attribute(line, "spin").Integer(0, "the spin");
            frame = frame with
            {
                Levels = frame.Levels.Add(
                    new(spin, frame.Levels.Count(set => set.Spin == spin), [.. Content(line).Reals("a level")])
                ),
            };
        }
    }
}
