using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// Elk: elk.in or GEOMETRY.OUT in, INFO.OUT out. A supercell is written as its blocks avec and atoms.
/// </summary>
internal sealed class ElkCalculator : ICalculator
{
    private const string CommentMarks = "#!:";

    public string Name => "elk";

    public string Title => "Elk";

    public string DefaultCellFile => "elk.in";

    public StructureFile ReadStructure(string path)
    {
        using var source = TextSource.Open(path);
        var scales = new Dictionary<string, double>();
        var species = new List<Species>();
        var fields = new List<Vec3>();
        var atoms = new List<Atom>();
        TextLine? avec = null;
        Mat3 vectors = default;
        bool isCartesian = false;
        while (source.NextContent(CommentMarks) is { } line)
        {
            string block = line.Words[0].ToLowerInvariant();
            if (block == "avec")
            {
                avec = line;
                vectors = CellText.Matrix(() => Row(source, block).Vector(0, "the lattice vector"));
            }
            else if (block is "scale" or "scale1" or "scale2" or "scale3" or "scalex" or "scaley" or "scalez")
                scales[block] = Row(source, block).Real(0, block);
            else if (block == "molecule")
                isCartesian = Row(source, block).Contains("t");
            else if (block == "atoms")
                atoms = ReadAtoms(source, species, fields);
        }

        if (avec is null || atoms.Count == 0)
            throw CellText.Missing(path, avec is null ? "block avec" : "block atoms", Title);
        double Scale(string suffix) => scales.GetValueOrDefault("scale" + suffix, 1);
        var ofVectors = Mat3.Diagonal(Scale("1"), Scale("2"), Scale("3"));
        var ofAxes = Mat3.Diagonal(Scale("x"), Scale("y"), Scale("z"));
        var lattice = avec.ToLattice(Units.AngstromPerBohr * Scale("") * ofVectors * vectors * ofAxes);
        var placed = atoms.Select(atom =>
            isCartesian ? atom with { Position = lattice.ToReduced(Units.AngstromPerBohr * atom.Position) } : atom
        );

        // The fields are far smaller than moments; only their pattern matters.
        double strongest = fields.Max(field => field.Length);
        if (strongest > 0)
            placed = placed.WithMagneticOrder(fields.ConvertAll(field => field / strongest));
        static string Written(Vec3 field) => string.Join(' ', field.ToArray().Select(TextOutput.Float));
        return new(path, CellText.ToCrystal(path, lattice, placed))
        {
            Species = [.. species],
            SiteSettings = strongest > 0 ? [.. fields.Select(Written)] : [],
        };
    }

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, ".in");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output =>
        {
            // In order of appearance, so that the first atom stays first: it shows how far Elk has moved the origin.
            var species = new SpeciesTable(crystal, source);
            int[] types = [.. species.TypeOf.Distinct()];
            string?[] fields = SourceSites.Settings(crystal, source);
            output.Line("avec");
            output.WriteRows(1 / Units.AngstromPerBohr * crystal.Lattice.Vectors);
            output.Line($"\natoms\n {types.Length}");
            foreach (int type in types)
            {
                int[] atoms = species.AtomsOf(type);
                var kind = species.All[type];
                string file = kind.Data ?? $"{kind.Element}.in";
                output.Line($" '{file}'\n {atoms.Length}");
                foreach (int atom in atoms)
                    output.Line($" {crystal.Atoms[atom].Position, 19:F15}  {fields[atom] ?? "0.0 0.0 0.0"}");
            }

            output.Line();
        });

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice)
    {
        using var source = TextSource.Open(path);
        const double ForceUnit = Units.EvPerHartree / Units.AngstromPerBohr;
        var positions = new List<Vec3>();
        var labels = new List<string>();
        var forces = new List<Vec3>();
        Lattice? cell = null;
        double? energy = null;
        string symbol = "";
        bool isConverged = false;
        bool hasEnded = false;
        foreach (var line in source.Lines())
        {
            if (line.StartsWith("Lattice vectors"))
                cell = line.ToLattice(Units.AngstromPerBohr * source.Matrix("the lattice vector"));
            else if (line.StartsWith("Species :") && !isConverged)
                symbol = line.After("(").Spaced(")").Text.Trim();
            else if (line.StartsWith("atomic positions (lattice)"))
            {
                while (source.Peek() is { } row && row.Contains(":") && row.StartsWithNumber())
                {
                    positions.Add(row.After(":").Spaced().Vector(0, "the position"));
                    labels.Add(symbol);
                    source.Next();
                }
            }
            else if (line.StartsWith("total energy") && line.Contains(":"))
                energy = Units.EvPerHartree * line.After(":").Real(0, "the energy");
            else if (line.StartsWith("total force"))
                forces.Add(ForceUnit * line.After(":").Spaced().Vector(0, "the force"));
            else if (line.Contains("Self-consistent loop stopped") && !isConverged)
                throw BadRun.Unconverged(line);
            else if (line.Contains("Convergence targets achieved"))
                isConverged = true;
            else
                hasEnded |= line.Contains("Elk") && line.Contains("stopped");
        }

        if (cell is null)
            throw BadRun.Foreign(path, "Elk (INFO.OUT)");
        if (!hasEnded)
            throw BadRun.Unfinished(source);
        if (forces.Count == 0)
            throw BadRun.NoForces(path, "run task 0 again with tforce set to .true.");
        var geometry = new ReportedGeometry
        {
            Lattice = cell,
            Positions = [.. positions.Select(cell.ToCartesian)],
            Labels = [.. labels],
            OriginMayMove = true,
        };
        return [new(path, [.. forces]) { Energy = energy, Geometry = geometry }];
    }

    private static TextLine Row(TextSource source, string block) =>
        source.RequireContent($"the end of the block {block}", CommentMarks).AsList();

    private static List<Atom> ReadAtoms(TextSource source, List<Species> species, List<Vec3> fields)
    {
        var atoms = new List<Atom>();
        species.Clear();
        fields.Clear();
        int types = Row(source, "atoms").Count(0, "the number of species");
        while (species.Count < types)
        {
            var line = Row(source, "atoms");
            string file = line.Word(0, "the species file").Trim('\'', '"');
            species.Add(Species.Next(species, Species.RequireElement(line, Path.GetFileName(file)), file));
            int count = Row(source, "atoms").Count(0, "the number of atoms");
            foreach (var row in CellText.Rows(count, () => Row(source, "atoms")))
            {
                atoms.Add(species[^1].At(row.Vector(0, "the position")));
                bool hasField = row.Words.Length > 3 && NumberText.IsNumber(row.Words[3]);
                fields.Add(hasField ? row.Vector(3, "the field bfcmt") : default);
            }
        }

        return atoms;
    }
}
