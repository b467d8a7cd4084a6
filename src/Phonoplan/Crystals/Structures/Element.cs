namespace Phonoplan.Crystals;

/// <summary>A chemical element.</summary>
public sealed class Element
{
    private static readonly Element[] Known = MakeAll();

    private Element(int number, string symbol, double mass)
    {
        Number = number;
        Symbol = symbol;
        Mass = mass;
    }

    /// <summary>The atomic number.</summary>
    public int Number { get; }

    /// <summary>The symbol, such as "Na".</summary>
    public string Symbol { get; }

    /// <summary>The standard atomic weight, in amu.</summary>
    public double Mass { get; }

    /// <summary>The element with this atomic number, or null.</summary>
    public static Element? Find(int number) => number >= 1 && number <= Known.Length ? Known[number - 1] : null;

    /// <summary>The element with this symbol, in any letter case, or null.</summary>
    public static Element? Find(string symbol) =>
        Array.Find(Known, e => e.Symbol.Equals(symbol, StringComparison.OrdinalIgnoreCase));

    /// <summary>The element with this symbol, in any letter case.</summary>
    /// <exception cref="RefusalException">There is none.</exception>
    public static Element Of(string symbol) =>
        Find(symbol)
        ?? throw new RefusalException($"'{symbol}' is not the symbol of an element.", "use a symbol such as Na or Si.");

    /// <inheritdoc/>
    public override string ToString() => Symbol;

    private static Element[] MakeAll()
    {
        var all = new Element[ElementTable.Rows.Length];
        for (int i = 0; i < all.Length; i++)
            all[i] = new(i + 1, ElementTable.Rows[i].Symbol, ElementTable.Rows[i].Mass);
        return all;
    }
}
