using System.Text;
using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The pieces that the files of all calculators are made of.</summary>
internal static class CellText
{
    // In Å. A wrong unit or digit makes cells beyond these bounds, and no crystal does.
    private const double LongestAxis = 1e5;
    private const double ThinnestCell = 0.01;

    /// <summary>Three rows of three numbers, one row a line.</summary>
    public static Mat3 Matrix(this TextSource source, string what, int firstWord = 0) =>
        Matrix(() => source.RequireContent(what).Vector(firstWord, what));

    public static Mat3 Matrix(Func<Vec3> nextRow) => new(nextRow(), nextRow(), nextRow());

    /// <summary>Reads a number of rows in order.</summary>
    public static ImmutableArray<T> Rows<T>(int count, Func<T> nextRow) =>
        [.. Enumerable.Range(0, count).Select(_ => nextRow())];

    /// <summary>The next lines that hold more than a comment; <paramref name="what"/> names a missing one.</summary>
    public static ImmutableArray<TextLine> Rows(this TextSource source, int count, string what) =>
        Rows(count, () => source.RequireContent(what));

    /// <summary>A count of atoms or species, checked against the limit before anything is allocated for it.</summary>
    public static int Count(this TextLine line, int word, string what)
    {
        int count = line.Integer(word, what);
        if (count < 1 || count > Limits.Atoms)
            throw line.Refuse($"{what} is {count}.", $"give a number from 1 to the limit of {Limits.Atoms}.");
        return count;
    }

    /// <summary>The item that a number on the line refers to, counting from 1.</summary>
    public static T Pick<T>(this TextLine line, int word, IReadOnlyList<T> items, string what)
    {
        int number = line.Integer(word, what);
        if (number < 1 || number > items.Count)
            throw line.Refuse(
                $"{what} is {number}, but only {items.Count} are defined.",
                "correct the number, or define what is missing."
            );
        return items[number - 1];
    }

    public static bool StartsWithNumber(this TextLine? line) =>
        line?.Words is [var first, ..] && NumberText.IsNumber(first);

    /// <summary>Each word as a line of its own, which can be read and refused alone.</summary>
    public static IEnumerable<TextLine> EachWord(this TextLine line) => line.Words.Select(line.With);

    /// <summary>The rest of the line after a marker; blank if there is none.</summary>
    public static TextLine After(this TextLine line, string marker)
    {
        int at = line.Text.IndexOf(marker, StringComparison.OrdinalIgnoreCase);
        return line.With(at < 0 ? "" : line.Text[(at + marker.Length)..]);
    }

    /// <summary>
    /// The line with blanks for the given punctuation, and between fixed-width numbers that touch: 1.5-2.5.
    /// </summary>
    public static TextLine Spaced(this TextLine line, string punctuation = "")
    {
        string text = line.Text;
        var spaced = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            bool isMinusAfterDigit = text[i] == '-' && i > 0 && char.IsAsciiDigit(text[i - 1]);
            if (isMinusAfterDigit && text.AsSpan(i + 1).TrimStart("0123456789") is ['.', ..])
                spaced.Append(' ');
            spaced.Append(punctuation.Contains(text[i]) ? ' ' : text[i]);
        }

        return line.With(spaced.ToString());
    }

    /// <summary>
    /// Fortran's list input, in which commas separate. A word such as 0,5 stays whole, to be refused as a decimal
    /// comma.
    /// </summary>
    public static TextLine AsList(this TextLine line)
    {
        var words = line
            .Words.Select(word => word.Trim(','))
            .Select(word => HasDecimalComma(word) ? word : word.Replace(',', ' '));
        return line.With(string.Join(' ', words));
    }

    /// <summary>A warning that names the file and line.</summary>
    public static string Note(this TextLine line, string text) => $"{line.Path}:{line.Number}: {text}";

    /// <summary>The warning for initial spins that are not read.</summary>
    public static string NoteUnreadSpins(this TextLine line, string what) =>
        line.Note(
            $"{what} is neither read nor copied to the supercells. "
                + "If the magnetic order lowers the symmetry, give it with --magmom."
        );

    /// <summary>The warning for a setting that supercells do not inherit.</summary>
    public static string NoteLeftOut(this TextLine line, string what) =>
        line.Note($"{what} is left out of the supercells. If the forces need it, set it in their input.");

    public static InputException Missing(string path, string what, string title) =>
        new(
            path,
            0,
            $"the file gives no {what}.",
            $"add it, or check that this is a file of {title} and that the right calculator is chosen."
        );

    /// <summary>
    /// The lattice of vectors in Å. Sizes that no crystal has are refused, since a wrong unit or digit makes them.
    /// </summary>
    public static Lattice ToLattice(this TextLine line, Mat3 vectors)
    {
        var lattice = line.Blame(() => new Lattice(vectors));
        bool isPlausible = lattice.Lengths.MaxAbs < LongestAxis && lattice.Reciprocal.MaxAbs < 1 / ThinnestCell;
        if (!isPlausible)
            throw line.Refuse(
                $"the lattice vectors, of lengths {lattice.Lengths} Å, make a cell that is far too large or too thin.",
                "check them and their unit."
            );
        return lattice;
    }

    /// <summary>The crystal, which must have no two atoms on one site.</summary>
    public static Crystal ToCrystal(string path, Lattice lattice, IEnumerable<Atom> atoms) =>
        InputException.Blame(path, 0, () =>
        {
            var crystal = new Crystal(lattice, atoms);
            crystal.RequireSeparateAtoms();
            return crystal;
        });

    /// <summary>
    /// The same atoms at the same places, in the basis −a, −b, −c if the given one is left-handed. Some programs accept
    /// no other.
    /// </summary>
    public static Crystal RightHanded(this Crystal crystal)
    {
        if (crystal.Lattice.Vectors.Determinant > 0)
            return crystal;
        var atoms = crystal.Atoms.Select(atom => atom with { Position = (-atom.Position).Wrap() });
        return new(new Lattice(-crystal.Lattice.Vectors), atoms);
    }

    /// <summary>Atoms with the given Cartesian moments: collinear if all lie along z, and none if all vanish.</summary>
    public static IEnumerable<Atom> WithMoments(this IEnumerable<Atom> atoms, IReadOnlyList<Vec3> moments)
    {
        if (moments.All(moment => moment == default))
            return atoms;
        bool isCollinear = moments.All(moment => moment is { X: 0, Y: 0 });
        MagneticMoment MomentOf(Vec3 vector) =>
            isCollinear ? MagneticMoment.Collinear(vector.Z) : MagneticMoment.NonCollinear(vector);
        return atoms.Zip(moments, (atom, vector) => atom with { Moment = MomentOf(vector) });
    }

    /// <summary>
    /// Atoms with their initial spins as moments, if these tell atoms of one element apart, as in an antiferromagnet.
    /// </summary>
    public static IEnumerable<Atom> WithMagneticOrder(this IEnumerable<Atom> atoms, IReadOnlyList<Vec3> spins)
    {
        Atom[] all = [.. atoms];
        var ofElement = all.Zip(spins).GroupBy(site => site.First.Element, site => site.Second);
        return ofElement.Any(alike => alike.Distinct().Count() > 1) ? all.WithMoments(spins) : all;
    }

    /// <summary>
    /// The name of a supercell in the commonest scheme: supercell.in, supercell-001.in, supercell_fc2-001.in.
    /// </summary>
    public static string SupercellName(string? number, string? tag, string extension) =>
        Numbered(Tagged("supercell", tag), number) + extension;

    /// <summary>The stem of a calculator's supercell names; a second family is always called supercell_TAG.</summary>
    public static string Tagged(string stem, string? tag) => tag is null ? stem : $"supercell_{tag}";

    public static string Numbered(string stem, string? number) => number is null ? stem : $"{stem}-{number}";

    public static IReadOnlyList<GeneratedFile> OneFile(string name, Action<TextOutput> write) =>
        [new(name, TextOutput.Capture(write))];

    public static void WriteRows(this TextOutput output, Mat3 matrix, string prefix = "")
    {
        for (int row = 0; row < 3; row++)
            output.Line($"{prefix} {matrix[row], 21:F15}");
    }

    private static bool HasDecimalComma(string word) =>
        !word.Contains('.') && word.AsSpan().Count(',') == 1 && NumberText.IsNumber(word.Replace(',', '.'));
}
