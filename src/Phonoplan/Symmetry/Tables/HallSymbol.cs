using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>
/// Reads Hall's symbols, which spell out a space group's generators: "-P 4ac 2bc" or "P 31 2 (0 0 4)".
/// </summary>
/// <remarks>
/// Only what the settings of <see cref="SpaceGroupTable"/> use is understood. Coordinates are those of the conventional
/// cell.
/// </remarks>
internal static class HallSymbol
{
    /// <summary>The letter of the lattice centring.</summary>
    public static char Centring(string symbol) => symbol[symbol[0] == '-' ? 1 : 0];

    /// <summary>The generators, apart from the lattice translations.</summary>
    public static List<SymmetryOperation> Generators(string symbol)
    {
        string[] parts = symbol.Split(" (");
        var generators = new List<SymmetryOperation>();
        foreach (string word in parts[0].Split(' ').AsSpan(1))
        {
            int previousFold = generators.Count == 0 ? 0 : Rotations.Fold(generators[^1].Rotation);
            generators.Add(Generator(word, generators.Count, previousFold));
        }

        if (symbol[0] == '-')
            generators.Add(new(-IntMat3.Identity, default));
        if (parts.Length == 1)
            return generators;
        var origin = new Vec3(0, 0, (parts[1][^2] - '0') / 12.0);
        return generators.ConvertAll(generator =>
            generator with
            {
                Translation = generator.Translation + origin - generator.Rotation * origin,
            }
        );
    }

    /// <summary>One operation for each rotation, the identity first.</summary>
    public static List<SymmetryOperation> Operations(string symbol)
    {
        var operations = new List<SymmetryOperation> { new(IntMat3.Identity, default) };
        foreach (var generator in Generators(symbol))
        {
            // Each generator normalises the group of those before it, or is the threefold axis of a cube, so its powers
            // give all cosets.
            int count = operations.Count;
            bool IsNew(IntMat3 rotation) => operations.FindIndex(0, count, known => known.Rotation == rotation) < 0;
            for (var power = generator; IsNew(power.Rotation); power = Product(generator, power))
            {
                for (int i = 0; i < count; i++)
                    operations.Add(Product(power, operations[i]));
            }
        }

        return operations;
    }

    private static SymmetryOperation Product(SymmetryOperation a, SymmetryOperation b) =>
        new(a.Rotation * b.Rotation, a.Apply(b.Translation));

    private static SymmetryOperation Generator(string word, int place, int previousFold)
    {
        int sign = word[0] == '-' ? -1 : 1;
        int at = sign < 0 ? 1 : 0;
        int fold = word[at] - '0';
        char axis = ImpliedAxis(place, fold, previousFold);
        Vec3 translation = default;
        foreach (char letter in word.AsSpan(at + 1))
        {
            if (letter is '"' or 'y')
                axis = letter;
            else
                translation += letter switch
                {
                    'a' or 'b' or 'c' => 0.5 * Vec3.Unit(letter - 'a'),
                    'u' or 'v' or 'w' => 0.25 * Vec3.Unit(letter - 'u'),
                    'n' => new(0.5, 0.5, 0.5),
                    'd' => new(0.25, 0.25, 0.25),
                    >= '1' and <= '5' => new(0, 0, (letter - '0') / (double)fold),
                    _ => throw new FormatException($"'{letter}' in the Hall symbol {word} is not understood."),
                };
        }

        return new(sign * RotationAbout(axis, fold), translation);
    }

    // Hall's rules for an axis that is not written. ' stands for a − b, " for a + b, and * for a + b + c.
    private static char ImpliedAxis(int place, int fold, int previousFold)
    {
        if (place == 0 || fold == 1)
            return 'z';
        if (fold == 3)
            return '*';
        return previousFold is 2 or 4 ? 'x' : '\'';
    }

    private static IntMat3 RotationAbout(char axis, int fold) =>
        (axis, fold) switch
        {
            ('z', 1) => IntMat3.Identity,
            ('z', 2) => IntMat3.Diagonal(-1, -1, 1),
            ('z', 3) => IntMat3.From([0, -1, 0, 1, -1, 0, 0, 0, 1]),
            ('z', 4) => IntMat3.From([0, -1, 0, 1, 0, 0, 0, 0, 1]),
            ('z', _) => IntMat3.From([1, -1, 0, 1, 0, 0, 0, 0, 1]),
            ('x', _) => IntMat3.Diagonal(1, -1, -1),
            ('y', _) => IntMat3.Diagonal(-1, 1, -1),
            ('\'', _) => IntMat3.From([0, -1, 0, -1, 0, 0, 0, 0, -1]),
            ('"', _) => IntMat3.From([0, 1, 0, 1, 0, 0, 0, 0, -1]),
            _ => IntMat3.From([0, 0, 1, 1, 0, 0, 0, 1, 0]),
        };
}
