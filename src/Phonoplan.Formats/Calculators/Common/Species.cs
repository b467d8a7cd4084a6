using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>One kind of atom in a calculator's file.</summary>
/// <param name="Element">Its element.</param>
/// <param name="Label">Its name, unique in the file.</param>
/// <param name="Data">What the calculator needs to know about it, such as the name of a pseudopotential.</param>
internal sealed record Species(Element Element, string Label, string? Data = null)
{
    public double Mass { get; init; } = Element.Mass;

    public Atom At(Vec3 position) => new(Element, position) { Label = Label, Mass = Mass };

    /// <summary>The element whose symbol is all the leading letters of a label: Fe1, Na_pv, "Cl/a1c3", Si.in.</summary>
    public static Element? ElementOf(string label) => Element.Find(string.Concat(label.TakeWhile(char.IsAsciiLetter)));

    public static Element RequireElement(TextLine line, string label) =>
        ElementOf(label)
        ?? throw line.Refuse(
            $"the species '{label}' does not name an element.",
            "start its name with the element's symbol, as in Fe, Fe1 or Fe_up."
        );

    public static Element RequireElement(TextLine line, int number) =>
        Element.Find(number)
        ?? throw line.Refuse(
            $"no element has the atomic number {number}.",
            "correct it; ghost atoms and virtual mixtures are not supported."
        );

    /// <summary>
    /// A further species for a format that does not name them. Those of one element are Fe, Fe1, Fe2 and so on.
    /// </summary>
    public static Species Next(IEnumerable<Species> earlier, Element element, string? data = null)
    {
        var taken = earlier.Where(species => species.Element == element).Select(species => species.Label).ToHashSet();
        string label = element.Symbol;
        for (int number = 1; taken.Contains(label); number++)
            label = $"{element}{number}";
        return new(element, label, data);
    }

    /// <summary>
    /// The species with this data, which is added if it is new. A name such as Fe2 becomes its label.
    /// </summary>
    public static Species FindOrAdd(List<Species> known, Element element, string data, string name = "")
    {
        if (known.Find(species => species.Element == element && species.Data == data) is { } found)
            return found;
        bool isNumbered =
            name.StartsWith(element.Symbol, StringComparison.Ordinal)
            && name[element.Symbol.Length..].All(char.IsAsciiDigit);
        bool isFree = !known.Exists(species => species.Label == name);
        known.Add(isNumbered && isFree ? new(element, name, data) : Next(known, element, data));
        return known[^1];
    }

    /// <summary>
    /// Takes the mass given, unless no isotope has it: programs that need no mass are often given 1.0.
    /// </summary>
    public Species WithMass(double mass, TextLine line, List<string> warnings)
    {
        // Wide enough for every long-lived isotope. The two further units admit tritium.
        double lightest = 0.75 * Element.Mass;
        double heaviest = 1.45 * Element.Mass + 2;
        if (mass != 1 && mass >= lightest && mass <= heaviest)
            return this with { Mass = mass };
        string cause = FormattableString.Invariant($"no isotope of {Element} has the mass {mass:G8} given for {Label}");
        string effect = FormattableString.Invariant($"the standard mass {Element.Mass} is used");
        warnings.Add(line.Note($"{cause}, so {effect}. To force a mass, use --mass."));
        return this;
    }
}
