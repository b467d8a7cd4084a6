using Phonoplan.Crystals;

namespace Phonoplan.Formats.Calculators;

/// <summary>The species of a structure that is being written, and the species of each atom.</summary>
internal sealed class SpeciesTable
{
    private readonly List<Species> all;

    /// <summary>Keeps the order and data of the source's species; further ones follow in order of appearance.</summary>
    public SpeciesTable(Crystal crystal, StructureFile? source = null)
    {
        all = [.. source?.Species ?? []];
        TypeOf = [.. crystal.Atoms.Select(Place)];
    }

    public IReadOnlyList<Species> All => all;

    /// <summary>For each atom, its place in <see cref="All"/>.</summary>
    public ImmutableArray<int> TypeOf { get; }

    /// <summary>The species of an atom.</summary>
    public Species Of(int atom) => all[TypeOf[atom]];

    /// <summary>The atoms of one species, in rising order.</summary>
    public int[] AtomsOf(int type) => [.. Enumerable.Range(0, TypeOf.Length).Where(atom => TypeOf[atom] == type)];

    private int Place(Atom atom)
    {
        // A label can come from any file, and must stay one harmless word.
        bool isPlain =
            atom.Label.Length > 0 && atom.Label.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '.' or '+');
        string label = isPlain ? atom.Label : atom.Element.Symbol;
        int type = all.FindIndex(species => species.Element == atom.Element && species.Label == label);
        if (type >= 0)
            return type;
        all.Add(new(atom.Element, label) { Mass = atom.Mass });
        return all.Count - 1;
    }
}
