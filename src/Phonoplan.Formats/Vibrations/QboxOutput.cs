using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Vibrations;

/// <summary>Reads an output of Qbox. It mixes free text with its tags, so it is read by lines and not as XML.</summary>
internal static class QboxOutput
{
    public static IEnumerable<Frame> Read(TextSource source, bool keepsOrder)
    {
        Iteration? iteration = null;
        bool isOpen = false;
        foreach (var line in source.Lines())
        {
            if (line.StartsWith("<fpmd:simulation"))
                isOpen = true;
            else if (line.StartsWith("</fpmd:simulation>"))
                isOpen = false;
            else if (source.EndedMidLine && !line.StartsWith("</iteration>"))
                throw BadRun.Unfinished(source);
            else if (line.StartsWith("<iteration"))
            {
                if (iteration is not null)
                    throw line.Refuse("the iteration before this one is incomplete.", "run it again.");
                iteration = new(line);
            }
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
        private readonly List<string> labels = [];
        private readonly List<string> names = [];
        private readonly List<Vec3> positions = [];
        private readonly List<Vec3> forces = [];
        private readonly List<Vec3> velocities = [];
        private Frame frame = new(start.Path, start.Number);

        public void Take(TextLine line, TextSource source)
        {
            if (line.Text.AsSpan().TrimStart() is not ['<', .. var rest])
                return;
            int end = rest.IndexOfAny(" \t>");
            string tag = (end < 0 ? rest : rest[..end]).ToString();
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
                    var dipole = Atomic.Length * Content(line).Vector(0, "the dipole");
                    frame = frame with { Dipoles = frame.Dipoles.SetItem(tag["dipole_".Length..], dipole) };
                    break;
            }
        }

        public Frame Finish(bool keepsOrder)
        {
            bool IsPartial(List<Vec3> vectors) => vectors.Count > 0 && vectors.Count != labels.Count;
            if (IsPartial(positions) || IsPartial(forces) || IsPartial(velocities))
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
            if (keepsOrder || numbers.Contains("") || numbers.Distinct().Count() < numbers.Length)
                return whole;
            int NumberOf(int atom) => start.ParseInteger(numbers[atom], "an atom's number");
            return whole.Reordered([.. Enumerable.Range(0, numbers.Length).OrderBy(NumberOf)]);
        }

        private static TextLine Content(TextLine line) =>
            line.With(line.Text[(line.Text.IndexOf('>') + 1)..].Split('<')[0]);

        private static TextLine Attribute(TextLine line, string name)
        {
            if (line.Text.Replace('\t', ' ').Split($" {name}=\"") is not [_, var rest])
                throw line.Refuse(
                    $"the attribute {name} is missing, so the output is incomplete.",
                    "copy the whole output again."
                );
            return line.With(rest.Split('"')[0]);
        }

        private static TextLine Until(TextLine line, TextSource source, string end)
        {
            List<string> parts = [line.Text];
            while (!parts[^1].Contains(end, StringComparison.Ordinal))
                parts.Add(source.Require(end).Text);
            return line.With(string.Join(' ', parts));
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
            int kPoint = frame.Levels.Count(set => set.Spin == spin);
            frame = frame with { Levels = frame.Levels.Add(new(spin, kPoint, [.. Content(line).Reals("a level")])) };
        }
    }
}
