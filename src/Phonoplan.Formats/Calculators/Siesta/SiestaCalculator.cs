using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// SIESTA: an fdf file in, SystemLabel.FA out. A supercell is written as an fdf file for the user's input to include.
/// </summary>
internal sealed class SiestaCalculator : ICalculator
{
    public string Name => "siesta";

    public string Title => "SIESTA";

    public string DefaultCellFile => "input.fdf";

    public StructureFile ReadStructure(string path)
    {
        var fdf = new FdfFile(path);
        var warnings = new List<string>();
        foreach (string name in (string[])["SuperCell", "Zmatrix"])
        {
            if (fdf.Block(name) is [var row, ..])
                throw row.Refuse(
                    $"the block {name} is not supported.",
                    "list every atom in AtomicCoordinatesAndAtomicSpecies."
                );
        }
        if (fdf.Value("DM.InitSpin.AF") is { } alternating && !alternating.Contains("f"))
            warnings.Add(alternating.NoteUnreadSpins("DM.InitSpin.AF, which goes by the order of the atoms,"));

        var species = ReadSpecies(fdf, warnings);
        double constant = fdf.Value("LatticeConstant") is { } value
            ? value.Real(0, "LatticeConstant") * LengthUnit(value)
            : 1;
        var lattice = ReadLattice(fdf, constant);
        var format = fdf.Value("AtomicCoordinatesFormat");
        Func<Vec3, Vec3> toReduced = FdfFile.Key(format?.Word(0, "the format") ?? "bohr") switch
        {
            "bohr" or "notscaledcartesianbohr" => x => lattice.ToReduced(Units.AngstromPerBohr * x),
            "ang" or "notscaledcartesianang" => lattice.ToReduced,
            "scaledcartesian" or "latticeconstant" => x => lattice.ToReduced(constant * x),
            "fractional" or "scaledbylatticevectors" => x => x,
            _ => throw format!.Refuse(
                $"'{format.Text.Trim()}' is not a format of coordinates.",
                "use Fractional, Ang, Bohr or ScaledCartesian."
            ),
        };

        var rows = fdf.RequireBlock("AtomicCoordinatesAndAtomicSpecies");
        if (fdf.Value("NumberOfAtoms") is { } count && count.Count(0, "NumberOfAtoms") != rows.Count)
            throw count.Refuse(
                $"NumberOfAtoms is {count.Words[0]}, but {rows.Count} atoms are listed.",
                "correct one of the two."
            );
        var atoms = rows.Select(row =>
            row.Pick(3, species, "the species").At(toReduced(row.Vector(0, "the position")))
        );
        var spins = InitialSpins.Read(fdf.Block("DM.InitSpin") ?? [], rows.Count);
        return new(path, CellText.ToCrystal(path, lattice, atoms.WithMagneticOrder(spins.Moments)))
        {
            Species = [.. species],
            SiteSettings = [.. spins.Settings],
            Warnings = [.. warnings],
        };
    }

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, ".fdf");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output =>
        {
            void Block(string block, int rows, Action<int> writeRow)
            {
                output.Line($"%block {block}");
                for (int row = 0; row < rows; row++)
                    writeRow(row);
                output.Line($"%endblock {block}");
            }

            var species = new SpeciesTable(crystal, source);
            var all = species.All;
            output.Line($"NumberOfAtoms {crystal.Count}\nNumberOfSpecies {all.Count}");
            Block("ChemicalSpeciesLabel", all.Count, n =>
                output.Line($" {n + 1} {all[n].Element.Number} {all[n].Data ?? all[n].Label}")
            );
            if (all.Any(kind => kind.Mass != kind.Element.Mass))
                Block("AtomicMass", all.Count, n => output.Line($" {n + 1} {all[n].Mass}"));
            output.Line("LatticeConstant 1.0 Ang");
            Block("LatticeVectors", 3, row => output.Line($" {crystal.Lattice.Vectors[row], 21:F15}"));
            output.Line("AtomicCoordinatesFormat Fractional");
            Block("AtomicCoordinatesAndAtomicSpecies", crystal.Count, i =>
                output.Line($" {crystal.Atoms[i].Position, 19:F15} {species.TypeOf[i] + 1}")
            );
            string[] spins = InitialSpins.Rows(crystal, source);
            if (spins.Length > 0)
                Block("DM.InitSpin", spins.Length, row => output.Line(spins[row]));
        });

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice)
    {
        using var source = TextSource.Open(path);
        var head = source.RequireContent("the number of atoms");
        if (head.Words is not [var only] || !NumberText.IsNumber(only))
            throw BadRun.Foreign(path, "SIESTA (SystemLabel.FA)");
        var atoms = Enumerable.Range(1, head.Count(0, "the number of atoms"));
        return [new(path, [.. atoms.Select(atom => ReadForce(source, atom))])];
    }

    private static Vec3 ReadForce(TextSource source, int atom)
    {
        var row = source.RequireWholeRow("the last force");
        if (row.Integer(0, "the atom's number") != atom)
            throw row.Refuse($"the force on atom {atom} should be on this line.", "copy the whole file again.");
        return row.Vector(1, "the force");
    }

    private static double LengthUnit(TextLine value) =>
        value.Words.ElementAtOrDefault(1)?.ToLowerInvariant() switch
        {
            "ang" or "angstrom" => 1,
            "bohr" => Units.AngstromPerBohr,
            "nm" => 10,
            "pm" => 0.01,
            "cm" => 1e8,
            "m" => 1e10,
            _ => throw value.Refuse("LatticeConstant has no known unit.", "write Ang or Bohr after the number."),
        };

    private static Lattice ReadLattice(FdfFile fdf, double constant)
    {
        if (fdf.Block("LatticeParameters") is [var line, ..])
        {
            var lengths = constant * line.Vector(0, "the length");
            var angles = line.Vector(3, "the angle");
            return line.ToLattice(line.Blame(() => Lattice.FromParameters(lengths, angles)).Vectors);
        }
        if (fdf.Block("LatticeVectors") is null && fdf.Value("LatticeConstant") is { } cube)
            return cube.ToLattice(constant * Mat3.Identity);
        var rows = fdf.RequireBlock("LatticeVectors");
        if (rows.ConvertAll(row => row.Vector(0, "the lattice vector")) is not [var a, var b, var c])
            throw rows[0].Refuse($"LatticeVectors has {rows.Count} rows.", "give three.");
        return rows[0].ToLattice(constant * new Mat3(a, b, c));
    }

    // A species' own label names its pseudopotential and basis, so it is carried over as data.
    private static List<Species> ReadSpecies(FdfFile fdf, List<string> warnings)
    {
        var species = new List<Species>();
        static int NumberOn(TextLine row) => row.Integer(0, "the species' number");
        foreach (var row in fdf.RequireBlock("ChemicalSpeciesLabel").OrderBy(NumberOn))
        {
            if (NumberOn(row) != species.Count + 1)
                throw row.Refuse("the species are not numbered 1, 2, 3 and so on.", "number them so.");
            string label = string.Join(' ', [row.Word(2, "the species' label"), .. row.Words[3..]]);
            var element = Species.RequireElement(row, row.Integer(1, "the atomic number"));
            species.Add(Species.Next(species, element, label));
        }

        foreach (var row in fdf.Block("AtomicMass") ?? [])
        {
            var kind = row.Pick(0, species, "the species");
            species[species.IndexOf(kind)] = kind.WithMass(row.Real(1, "the mass"), row, warnings);
        }

        return species;
    }
}
