using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>FHI-aims: geometry.in in, the standard output out.</summary>
internal sealed class AimsCalculator : ICalculator
{
    public string Name => "aims";

    public string Title => "FHI-aims";

    public string DefaultCellFile => "geometry.in";

    public StructureFile ReadStructure(string path)
    {
        using var source = TextSource.Open(path);
        var axes = new List<TextLine>();
        var rows = new List<TextLine>();
        var moments = new List<Vec3>();
        var charges = new List<string?>();
        var warnings = new List<string>();
        while (source.NextContent() is { } line)
        {
            switch (line.Words[0].ToLowerInvariant())
            {
                case "lattice_vector":
                    axes.Add(line);
                    break;
                case "atom" or "atom_frac":
                    rows.Add(line);
                    moments.Add(default);
                    charges.Add(null);
                    break;
                case "initial_moment" when rows.Count > 0:
                    moments[^1] = new(0, 0, line.Real(1, "the moment"));
                    break;
                case "initial_charge" when rows.Count > 0:
                    charges[^1] = TextOutput.Float(line.Real(1, "the charge"));
                    break;
                case "homogeneous_field" or "isotope":
                    warnings.Add(line.NoteLeftOut(line.Words[0]));
                    break;
                case "empty" or "pseudocore" or "multipole":
                    throw line.Refuse($"{line.Words[0]} sites are not supported.", "remove them.");
                case var word when Spelling.Nearest(word, ["atom", "atom_frac"]) is { } meant:
                    throw line.Refuse($"'{word}' is not a keyword of geometry.in.", $"write {meant}.");
            }
        }

        if (axes.ConvertAll(axis => axis.Vector(1, "the lattice vector")) is not [var a, var b, var c])
            throw CellText.Missing(path, "set of three lattice_vector lines", Title);
        var lattice = axes[0].ToLattice(new(a, b, c));
        var species = new List<Species>();
        var atoms = rows.Select(row => AtomOn(row, lattice, species));
        var crystal = CellText.ToCrystal(path, lattice, atoms.WithMoments(moments));
        return new(path, crystal)
        {
            Species = [.. species],
            SiteSettings = [.. charges],
            Warnings = [.. warnings],
        };
    }

    public string SupercellName(string? number, string? tag = null) =>
        CellText.Tagged("geometry.in", tag) + (number is null ? ".supercell" : $"-{number}");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output =>
        {
            var species = new SpeciesTable(crystal, source);
            string?[] charges = SourceSites.Settings(crystal, source);
            output.WriteRows(crystal.Lattice.Vectors, "lattice_vector");
            for (int i = 0; i < crystal.Count; i++)
            {
                var kind = species.Of(i);
                output.Line($"atom {crystal.CartesianPosition(i), 21:F15} {kind.Data ?? kind.Label}");
                if (crystal.Atoms[i].Moment is { IsCollinear: true } moment)
                    output.Line($"  initial_moment {moment.Vector.Z}");
                if (charges[i] is { } charge)
                    output.Line($"  initial_charge {charge}");
            }
        });

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice)
    {
        using var source = TextSource.Open(path);
        var output = new CalculatorOutput(path, []);
        var sites = new List<TextLine>();
        Lattice? cell = null;
        bool isConverged = false;
        bool hasEnded = false;
        Vec3 Row(int first, string what) => source.RequireContent(what).Spaced("|").Vector(first, what);
        foreach (var line in source.Lines())
        {
            if (line.StartsWith("| Unit cell:"))
                cell = line.ToLattice(CellText.Matrix(() => Row(0, "the lattice vector")));
            else if (line.StartsWith("| Atomic structure:"))
                sites.Clear();
            else if (line.StartsWith("|") && line.Contains(": Species ") && output.Forces.IsEmpty)
                sites.Add(line.After("Species"));
            else if (line.StartsWith("Self-consistency cycle converged"))
                isConverged = true;
            else if (line.Contains("SELF-CONSISTENCY CYCLE DID NOT CONVERGE"))
                throw BadRun.Unconverged(line);
            else if (line.StartsWith("| Total energy corrected"))
                output = output with { Energy = line.After(":").Real(0, "the energy") };
            else if (line.StartsWith("Total atomic forces"))
            {
                if (!isConverged)
                    throw BadRun.Unconverged(line);
                if (!output.Forces.IsEmpty)
                    throw BadRun.Relaxed(line, "run it again without relax_geometry.");
                output = output with { Forces = CellText.Rows(sites.Count, () => Row(1, "the force")) };
            }
            else
                hasEnded |= line.StartsWith("Have a nice day");
        }

        if (sites.Count == 0)
            throw BadRun.Foreign(path, Title);
        if (!hasEnded)
            throw BadRun.Unfinished(source);
        if (output.Forces.IsEmpty)
            throw BadRun.NoForces(path, "run it again with compute_forces .true.");
        var geometry = new ReportedGeometry
        {
            Lattice = cell,
            Positions = [.. sites.Select(site => site.Vector(1, "the position"))],
            Labels = [.. sites.Select(site => site.Words[0])],
        };
        return [output with { Geometry = geometry }];
    }

    private static Atom AtomOn(TextLine row, Lattice lattice, List<Species> known)
    {
        var position = row.Vector(1, "the position");
        string name = row.Word(4, "the species");
        var kind = Species.FindOrAdd(known, Species.RequireElement(row, name), name);
        return kind.At(row.StartsWith("atom_frac") ? position : lattice.ToReduced(position));
    }
}
