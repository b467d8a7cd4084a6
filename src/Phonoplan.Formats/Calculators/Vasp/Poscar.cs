using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>POSCAR and CONTCAR of VASP 4 to 6.</summary>
internal static class Poscar
{
    // VASP wraps a list of names or counts after this many.
    private const int WordsPerLine = 20;

    /// <summary>Reads a structure. Species names that are given take the place of the file's.</summary>
    public static StructureFile Read(string path, IReadOnlyList<string>? givenNames = null)
    {
        using var source = TextSource.Open(path);
        var title = source.Require("the title");
        var (lattice, scale) = ReadLattice(source);
        var (names, counts) = ReadNamesAndCounts(source);
        bool isCartesian = ReadMode(source);
        var rows = ReadPositionRows(source, counts.Sum());
        Vec3 Reduced(Vec3 position) => isCartesian ? lattice.ToReduced(position * scale) : position;
        Vec3[] positions = [.. rows.Select(row => Reduced(row.Vector(0, "the position")))];
        RequireNoFurtherPosition(source, rows.Length);

        var warnings = new List<string>();
        if (givenNames is not null)
            names = title.With(string.Join(' ', givenNames));
        names ??= UnnamedSpecies.Guess(title, rows, counts, warnings);
        var species = SpeciesOn(names, counts.Length, warnings);
        var atoms = species
            .Zip(counts, Enumerable.Repeat)
            .SelectMany(kinds => kinds)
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
        output.Line(string.Join(' ', groups.Select(group => WrittenName(group[0]))));
        output.Line(string.Join(' ', groups.Select(group => group.Length)));
        output.Line("Direct");
        foreach (var atom in groups.SelectMany(group => group))
            output.Line($" {atom.Position, 19:F15}");
    }

    private static string WrittenName(Atom atom) =>
        IsNumbered(atom.Label, atom.Element) ? atom.Label : atom.Element.Symbol;

    private static bool IsNumbered(string label, Element element) =>
        label.StartsWith(element.Symbol, StringComparison.OrdinalIgnoreCase)
        && label[element.Symbol.Length..].All(char.IsAsciiDigit);

    private static Species[] SpeciesOn(TextLine names, int expected, List<string> warnings)
    {
        if (names.Words.Length != expected)
            throw names.Refuse(
                $"{names.Words.Length} species are named, but there are {expected} counts.",
                "give one element symbol for each count."
            );
        Species[] species = [.. names.Words.Select(name => SpeciesNamed(names, name))];
        const string Repeated =
            "a species is listed more than once. Supercells list it once, so their POTCAR must too; "
            + "to keep them apart, name them as in Fe1 Fe2.";
        if (species.DistinctBy(kind => kind.Label).Count() < species.Length)
            warnings.Add(names.Note(Repeated));
        return species;
    }

    // Fe1 keeps its number; the variant and hash of Na_pv/6a2f546d belong to the POTCAR.
    private static Species SpeciesNamed(TextLine line, string name)
    {
        var element = Species.RequireElement(line, name);
        string number = IsNumbered(name, element) ? name[element.Symbol.Length..] : "";
        return new(element, element.Symbol + number);
    }

    /// <summary>The scale is one factor, a negative volume, or a factor for each Cartesian axis.</summary>
    private static (Lattice, Mat3 Scale) ReadLattice(TextSource source)
    {
        const string What = "the scale factor";
        var line = source.RequireContent(What).AsList();
        double factor = line.Real(0, What);
        bool isThree = line.Words.Length > 1 && NumberText.IsNumber(line.Words[1]);
        var factors = isThree ? line.Vector(0, What) : new(factor, factor, factor);
        Vec3 NextVector() => source.RequireContent("the lattice vectors").AsList().Vector(0, "the lattice vector");
        var vectors = CellText.Matrix(NextVector);
        bool isVolume = factor < 0 && !isThree;
        if (isVolume)
            factors = Math.Cbrt(-factor / Math.Abs(vectors.Determinant)) * new Vec3(1, 1, 1);
        if (factors is not { X: > 0, Y: > 0, Z: > 0 })
            throw line.Refuse(
                "a scale factor is not positive.",
                "give one positive factor, three of them, or minus the volume."
            );
        var scale = Mat3.Diagonal(factors.X, factors.Y, factors.Z);
        return (line.ToLattice(vectors * scale), scale);
    }

    /// <summary>The line of names, which a file of VASP 4 lacks, and the number of atoms of each species.</summary>
    private static (TextLine? Names, int[] Counts) ReadNamesAndCounts(TextSource source)
    {
        const string What = "the number of atoms of a species";
        var line = source.RequireContent("the species");
        TextLine? names = null;
        while (!StartsWithCount(line))
        {
            if (names is { Words.Length: < WordsPerLine })
                throw line.Refuse(
                    "the numbers of atoms should be on this line.",
                    "put one count for each species under the element symbols."
                );
            names = names is null ? line : Joined(names, line);
            line = source.RequireContent(What);
        }

        while (line.Words.Length >= WordsPerLine && line.Words.Length < names?.Words.Length)
            line = Joined(line, source.RequireContent(What));

        // A remark may follow the counts.
        int length = Math.Max(1, line.Words.TakeWhile(word => !char.IsLetter(word[0])).Count());
        int[] counts = [.. Enumerable.Range(0, length).Select(word => line.Count(word, What))];
        if (counts.Sum(count => (long)count) > Limits.Atoms)
            throw line.Refuse(
                $"the counts add up to more than the limit of {Limits.Atoms} atoms.",
                "check the counts."
            );
        return (names, counts);
    }

    private static bool StartsWithCount(TextLine line) => line.Words[0].TrimStart('+', '-') is [>= '0' and <= '9', ..];

    private static TextLine Joined(TextLine first, TextLine next) => first.With($"{first.Text} {next.Text}");

    /// <summary>Whether the positions are Cartesian. As in VASP, only the first letter of a word counts.</summary>
    private static bool ReadMode(TextSource source)
    {
        const string What = "the word Direct or Cartesian";
        static bool IsSelectiveDynamics(TextLine line) => line.StartsWith("s");
        static bool IsBlankOrWord(TextLine? line) =>
            line is not null && (line.IsBlank || char.IsLetter(line.Words[0][0]));

        var line = source.Require(What).WithoutComment();
        if (IsSelectiveDynamics(line))
            line = source.Require(What).WithoutComment();

        // VASP takes a blank line for Direct; here it may also be a stray one before the word.
        while (line.IsBlank && IsBlankOrWord(source.Peek()?.WithoutComment()))
            line = source.Require(What).WithoutComment();
        if (IsSelectiveDynamics(line))
            line = source.RequireContent(What);
        if (!IsBlankOrWord(line))
            throw line.Refuse($"{What} should be on this line.", "add it before the positions.");
        return line.StartsWith("c") || line.StartsWith("k");
    }

    private static ImmutableArray<TextLine> ReadPositionRows(TextSource source, int total) =>
        [
            .. Enumerable
                .Range(1, total)
                .Select(atom => source.RequireContent($"the position of atom {atom} of {total}").AsList()),
        ];

    // The velocities of a CONTCAR follow a blank line, so numbers right after the positions are further positions.
    private static void RequireNoFurtherPosition(TextSource source, int total)
    {
        var next = source.Next()?.WithoutComment();
        if (next is { Words.Length: >= 3 } && next.StartsWithNumber())
            throw next.Refuse(
                $"there are more positions than the {total} atoms that the counts add up to.",
                "correct the counts, or remove the extra lines."
            );
    }
}
