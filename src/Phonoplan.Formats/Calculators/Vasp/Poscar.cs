using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>POSCAR and CONTCAR of VASP 4 to 6.</summary>
internal static class Poscar
{
    /// <summary>Reads a structure. Species names that are given take the place of the file's.</summary>
    public static StructureFile Read(string path, IReadOnlyList<string>? givenNames = null)
    {
        using var source = TextSource.Open(path);
        var title = source.Require("the title");
        var (lattice, scale) = ReadLattice(source);
        var (names, counts) = ReadSpecies(source);
        bool isCartesian = ReadMode(source);

        int total = counts.Sum(),
            read = 0;
        var rows = CellText.Rows(total, () =>
            source.RequireContent($"the position of atom {++read} of {total}").AsList()
        );
        var positions = rows.Select(row => row.Vector(0, "the position"))
            .Select(x => isCartesian ? lattice.ToReduced(x * scale) : x)
            .ToArray();
        if (source.Next()?.WithoutComment() is { Words: [var first, _, _, ..] } extra && NumberText.IsNumber(first))
            throw extra.Refuse(
                $"there are more positions than the {total} atoms that the counts add up to.",
                "correct the counts, or remove the extra lines."
            );

        var warnings = new List<string>();
        if (givenNames is not null)
            names = title with { Text = string.Join(' ', givenNames) };
        names ??= GuessNames(title, rows, counts, warnings);
        if (names.Words.Length != counts.Length)
            throw names.Refuse(
                $"{names.Words.Length} species are named, but there are {counts.Length} counts.",
                "give one element symbol for each count."
            );
        Species[] species = [.. names.Words.Select(name => SpeciesNamed(names, name))];
        if (species.DistinctBy(kind => kind.Label).Count() < species.Length)
            warnings.Add(
                names.Note(
                    "a species is listed more than once. Supercells list it once, so their POTCAR must too; to keep them apart, name them as in Fe1 Fe2."
                )
            );
        var atoms = species
            .SelectMany((kind, type) => Enumerable.Repeat(kind, counts[type]))
            .Zip(positions, (kind, position) => kind.At(position));
        return new(path, CellText.ToCrystal(path, lattice, atoms)) { Warnings = [.. warnings] };
    }

    /// <summary>The atoms by species, in the order of a written file.</summary>
    public static IEnumerable<IGrouping<(Element, string), Atom>> Groups(Crystal crystal) =>
        crystal.Atoms.GroupBy(atom => (atom.Element, atom.Label));

    public static void Write(TextOutput output, Crystal crystal)
    {
        crystal = crystal.RightHanded();
        var groups = Groups(crystal).Select(group => group.ToArray()).ToArray();
        output.Line(crystal.Formula);
        output.Line("   1.0");
        output.WriteRows(crystal.Lattice.Vectors);
        output.Line(
            string.Join(
                ' ',
                groups.Select(group =>
                    IsNumbered(group[0].Label, group[0].Element) ? group[0].Label : group[0].Element.Symbol
                )
            )
        );
        output.Line(string.Join(' ', groups.Select(group => group.Length)));
        output.Line("Direct");
        foreach (var atom in groups.SelectMany(group => group))
            output.Line($" {atom.Position, 19:F15}");
    }

    /// <summary>What follows VRHFIN in a POTCAR. Those of zirconium and xenon lack a letter of the symbol.</summary>
    public static string PotentialName(TextLine line) =>
        line.After("=").Text.Split(':')[0].Trim() switch
        {
            "r" => "Zr",
            "X" => "Xe",
            var name => name,
        };

    private static bool IsNumbered(string label, Element element) =>
        label.StartsWith(element.Symbol, StringComparison.OrdinalIgnoreCase)
        && label[element.Symbol.Length..].All(char.IsAsciiDigit);

    // Fe1 keeps its number; the variant and hash of Na_pv/6a2f546d belong to the POTCAR.
    private static Species SpeciesNamed(TextLine line, string name)
    {
        var element = Species.RequireElement(line, name);
        return new(
            element,
            IsNumbered(name, element) ? element.Symbol + name[element.Symbol.Length..] : element.Symbol
        );
    }

    /// <summary>The scale is one factor, a negative volume, or a factor for each Cartesian axis.</summary>
    private static (Lattice, Mat3 Scale) ReadLattice(TextSource source)
    {
        const string What = "the scale factor";
        var line = source.RequireContent(What).AsList();
        double factor = line.Real(0, What);
        bool isThree = line.Words.Length > 1 && NumberText.IsNumber(line.Words[1]);
        var factors = isThree ? line.Vector(0, What) : new(factor, factor, factor);
        var vectors = CellText.Matrix(() =>
            source.RequireContent("the lattice vectors").AsList().Vector(0, "the lattice vector")
        );
        if (factor < 0 && !isThree)
            factors = Math.Cbrt(-factor / Math.Abs(vectors.Determinant)) * new Vec3(1, 1, 1);
        if (!(Math.Min(factors.X, Math.Min(factors.Y, factors.Z)) > 0))
            throw line.Refuse(
                "a scale factor is not positive.",
                "give one positive factor, three of them, or minus the volume."
            );
        var scale = Mat3.Diagonal(factors.X, factors.Y, factors.Z);
        return (line.ToLattice(vectors * scale), scale);
    }

    private static (TextLine? Names, int[] Counts) ReadSpecies(TextSource source)
    {
        const string What = "the number of atoms of a species";
        var line = source.RequireContent("the species");
        TextLine? names = null;

        // VASP wraps long lists of names and of counts.
        for (
            ;
            !char.IsAsciiDigit(line.Words[0].TrimStart('+', '-').FirstOrDefault());
            line = source.RequireContent(What)
        )
            names =
                names is null ? line
                : names.Words.Length >= 20 ? names with { Text = $"{names.Text} {line.Text}" }
                : throw line.Refuse(
                    "the numbers of atoms should be on this line.",
                    "put one count for each species under the element symbols."
                );
        while (line.Words.Length >= 20 && line.Words.Length < names?.Words.Length)
            line = line with { Text = $"{line.Text} {source.RequireContent(What).Text}" };

        int length = Math.Max(1, line.Words.TakeWhile(word => !char.IsLetter(word[0])).Count());
        int[] counts = [.. Enumerable.Range(0, length).Select(word => line.Count(word, What))];
        return counts.Sum(count => (long)count) <= Limits.Atoms
            ? (names, counts)
            : throw line.Refuse(
                $"the counts add up to more than the limit of {Limits.Atoms} atoms.",
                "check the counts."
            );
    }

    private static bool ReadMode(TextSource source)
    {
        const string What = "the word Direct or Cartesian";
        var line = source.Require(What).WithoutComment();
        if (line.StartsWith("s"))
            line = source.Require(What).WithoutComment();

        // VASP takes a blank line for Direct; here it may also be a stray one before the word.
        while (
            line.IsBlank
            && source.Peek()?.WithoutComment() is { } next
            && (next.IsBlank || char.IsLetter(next.Words[0][0]))
        )
            line = source.Require(What).WithoutComment();
        if (line.StartsWith("s"))
            line = source.RequireContent(What);
        if (line.StartsWith("c") || line.StartsWith("k"))
            return true;
        if (line.IsBlank || char.IsLetter(line.Words[0][0]))
            return false;
        throw line.Refuse($"{What} should be on this line.", "add it before the positions.");
    }

    /// <summary>A VASP 4 file has no species line. Its POTCAR, the labels after its positions or its title may name them.</summary>
    private static TextLine GuessNames(
        TextLine title,
        ImmutableArray<TextLine> rows,
        int[] counts,
        List<string> warnings
    )
    {
        int start = 0;
        string[] labels =
        [
            .. counts.Select(count =>
                rows[(start += count) - count].Words is [_, _, _, .., var last] and not { Length: 6 } ? last : ""
            ),
        ];

        // In a longer title, only proper capitals set symbols apart from words such as "in" and "as".
        string[] titled =
        [
            .. title.Words.TakeWhile(word =>
                Species.ElementOf(word) is { } element
                && (word.StartsWith(element.Symbol, StringComparison.Ordinal) || title.Words.Length == counts.Length)
            ),
        ];
        (string Origin, string[] Names)[] candidates =
        [
            ("POTCAR", PotcarNames(title.Path)),
            ("the labels after the positions", labels),
            ("the title", titled),
        ];
        foreach (var (origin, names) in candidates)
        {
            if (names.Length != counts.Length || names.Any(name => Species.ElementOf(name) is null))
                continue;
            string symbols = string.Join(' ', names.Select(Species.ElementOf));
            warnings.Add($"{title.Path}: there is no species line, so the species {symbols} are taken from {origin}.");
            return title with { Text = symbols };
        }

        throw new InputException(
            title.Path,
            6,
            "the file names no species.",
            "add a line of element symbols above the counts, or give them with ATOM_NAME."
        );
    }

    private static string[] PotcarNames(string path)
    {
        if (InputFile.Find(Path.Combine(Path.GetDirectoryName(path) ?? "", "POTCAR")) is not { } potcar)
            return [];
        using var source = TextSource.Open(potcar);
        return [.. source.Lines().Where(line => line.StartsWith("VRHFIN")).Select(PotentialName)];
    }
}
