using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Calculators;

/// <summary>Finds the species of a POSCAR of VASP 4, which has no line for them.</summary>
internal static class UnnamedSpecies
{
    private const int SpeciesLineNumber = 6;

    /// <summary>A species line, made from the POTCAR, the labels after the positions, or the title.</summary>
    public static TextLine Guess(TextLine title, ImmutableArray<TextLine> rows, int[] counts, List<string> warnings)
    {
        (string Origin, string[] Names)[] candidates =
        [
            ("POTCAR", Potcar.NamesBeside(title.Path)),
            ("the labels after the positions", [.. Labels(rows, counts)]),
            ("the title", [.. SymbolsIn(title, counts.Length)]),
        ];
        foreach (var (origin, names) in candidates)
        {
            if (names.Length != counts.Length || names.Any(name => Species.ElementOf(name) is null))
                continue;
            string symbols = string.Join(' ', names.Select(Species.ElementOf));
            warnings.Add($"{title.Path}: there is no species line, so the species {symbols} are taken from {origin}.");
            return title.With(symbols);
        }

        throw new InputException(
            title.Path,
            SpeciesLineNumber,
            "the file names no species.",
            "add a line of element symbols above the counts, or give them with ATOM_NAME."
        );
    }

    /// <summary>The word after the first position of each species; empty where there is none.</summary>
    private static IEnumerable<string> Labels(ImmutableArray<TextLine> rows, int[] counts)
    {
        int first = 0;
        foreach (int count in counts)
        {
            // Six words are a position and its flags of selective dynamics, of which F is not fluorine.
            string[] words = rows[first].Words;
            yield return words.Length is > 3 and not 6 ? words[^1] : "";
            first += count;
        }
    }

    // In a longer title, only proper capitals set symbols apart from words such as "in" and "as".
    private static IEnumerable<string> SymbolsIn(TextLine title, int speciesCount)
    {
        bool holdsOnlyNames = title.Words.Length == speciesCount;
        bool IsSymbol(string word) =>
            Species.ElementOf(word) is { } element
            && (holdsOnlyNames || word.StartsWith(element.Symbol, StringComparison.Ordinal));
        return title.Words.TakeWhile(IsSymbol);
    }
}
