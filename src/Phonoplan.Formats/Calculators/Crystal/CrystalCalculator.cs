using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// CRYSTAL. The unit cell comes from an output; a supercell is an input (.d12) with its geometry (.ext, which CRYSTAL
/// reads as fort.34).
/// </summary>
internal sealed class CrystalCalculator : ICalculator
{
    // In Å. Images of an atom that are closer than this are the same atom.
    private const double SameSite = 1e-3;

    public string Name => "crystal";

    public string Title => "CRYSTAL";

    public string DefaultCellFile => "crystal.o";

    /// <summary>
    /// A conventional atomic number, such as 208, is the element's plus a multiple of 100 that chooses a basis set.
    /// </summary>
    public static Species SpeciesOf(List<Species> known, TextLine line, int word)
    {
        int number = line.Integer(word, "the atomic number");
        if (number <= 0)
            throw line.Refuse($"the atomic number is {number}.", "correct it; ghost atoms are not supported.");
        return Species.FindOrAdd(known, Species.RequireElement(line, number % 100), $"{number}");
    }

    public StructureFile ReadStructure(string path) =>
        Path.GetExtension(Packing.PlainName(path)).ToLowerInvariant() switch
        {
            ".ext" or ".34" or ".f34" or ".gui" => ReadExternal(path),
            ".d12" => ReadExternal(ExternalBeside(path)),
            _ => CrystalOutput.Read(path).Structure(),
        };

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, ".d12");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null)
    {
        string stem = Path.GetExtension(name) is ".d12" or ".ext" ? Path.ChangeExtension(name, null) : name;
        return
        [
            new(stem + ".d12", TextOutput.Capture(output => WriteInput(output, crystal, source?.Template))),
            new(stem + ".ext", TextOutput.Capture(output => WriteExternal(output, crystal.RightHanded(), source))),
        ];
    }

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice) =>
        [CrystalOutput.Read(path).Forces()];

    private static string ExternalBeside(string input) =>
        InputFile.Find(Path.ChangeExtension(Packing.PlainName(input), ".ext"))
        ?? throw new InputException(
            input,
            0,
            "a CRYSTAL input is read only through its .ext file, and there is none.",
            "give the output of CRYSTAL for this input."
        );

    private static void WriteInput(TextOutput output, Crystal crystal, string? template)
    {
        output.Line($"{crystal.Formula}\nEXTERNAL\nENDGEOM");
        output.Line(template?.TrimEnd() ?? "***** Insert basis sets and parameters here *****");
        if (template?.Contains("TOLDEE", StringComparison.OrdinalIgnoreCase) != true)
            output.Line("TOLDEE\n10");
        if (crystal.Atoms.Any(atom => atom.Moment is { IsCollinear: false }))
            throw new RefusalException(
                "ATOMSPIN cannot hold non-collinear moments.",
                "give one number for each atom in --magmom."
            );
        var spins = crystal
            .Atoms.Select((atom, i) => (Number: i + 1, Sign: Math.Sign(atom.Moment?.Vector.Z ?? 0)))
            .Where(spin => spin.Sign != 0)
            .ToArray();
        if (spins.Length > 0)
            output.Line($"ATOMSPIN\n{spins.Length}");
        foreach (var (number, sign) in spins)
            output.Line($"{number} {sign}");
        output.Line("GRADCAL\nEND");
    }

    private static void WriteExternal(TextOutput output, Crystal crystal, StructureFile? source)
    {
        var species = new SpeciesTable(crystal, source);
        output.Line("3 1 1"); // Three dimensions, no centring, triclinic.
        output.WriteRows(crystal.Lattice.Vectors);
        // The only symmetry operation is the identity.
        output.Line("1\n  1.0  0.0  0.0\n  0.0  1.0  0.0\n  0.0  0.0  1.0\n  0.0  0.0  0.0");
        output.Line($"{crystal.Count}");
        for (int i = 0; i < crystal.Count; i++)
        {
            string number = species.Of(i).Data ?? $"{crystal.Atoms[i].Element.Number}";
            output.Line($" {number, 4} {crystal.CartesianPosition(i), 18:F12}");
        }
    }

    /// <summary>
    /// The file lists Cartesian symmetry operations, and then all atoms or only the inequivalent ones.
    /// </summary>
    private static StructureFile ReadExternal(string path)
    {
        using var source = TextSource.Open(path);
        var head = source.RequireContent("the header");
        if (head.Integer(0, "the dimensionality") != 3)
            throw head.Refuse(
                "the structure is not periodic in three dimensions.",
                "put it in a three-dimensional cell."
            );
        var lattice = head.ToLattice(source.Matrix("the lattice vector"));
        int operationCount = source.RequireContent("the symmetry").Count(0, "the number of operations");
        var operations = CellText.Rows(operationCount, () => ReadOperation(source));
        int atomCount = source.RequireContent("the atoms").Count(0, "the number of atoms");
        var rows = source.Rows(atomCount, "the last atom");

        var species = new List<Species>();
        Atom AtomOn(TextLine row) => SpeciesOf(species, row, 0).At(lattice.ToReduced(row.Vector(1, "the position")));
        var atoms = WithImages([.. rows.Select(AtomOn)], operations, lattice);
        return new(path, CellText.ToCrystal(path, lattice, atoms)) { Species = [.. species] };
    }

    private static (Mat3 Rotation, Vec3 Shift) ReadOperation(TextSource source) =>
        (source.Matrix("the rotation"), source.RequireContent("the translation").Vector(0, "the translation"));

    /// <summary>The listed atoms, and then those that the operations add. It stops just past the limit.</summary>
    private static List<Atom> WithImages(
        Atom[] listed,
        ImmutableArray<(Mat3 Rotation, Vec3 Shift)> operations,
        Lattice lattice
    )
    {
        long mostAtoms = Math.Min((long)listed.Length * (operations.Length + 1), Limits.Atoms + 1);
        var sites = new PositionIndex(lattice, SameSite, (int)mostAtoms);
        List<Atom> atoms = [.. listed];
        atoms.ForEach(atom => sites.Add(atom.Position));
        foreach (var atom in listed)
        {
            foreach (var (rotation, shift) in operations)
            {
                var image = lattice.ToReduced(rotation * lattice.ToCartesian(atom.Position) + shift);
                if (atoms.Count > Limits.Atoms || sites.Find(image) >= 0)
                    continue;
                sites.Add(image);
                atoms.Add(atom with { Position = image.Wrap() });
            }
        }

        return atoms;
    }
}
