using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>Names the Wyckoff position of an orbit.</summary>
internal static class WyckoffPositions
{
    public const string Letters = "abcdefghijklmnopqrstuvwxyzA";

    /// <summary>
    /// The letter of an exactly symmetric orbit, given all its points in the standard conventional cell.
    /// </summary>
    /// <remarks>
    /// Letters rise with multiplicity, so the first position that holds one of the points is the most special.
    /// </remarks>
    public static char Letter(int spaceGroup, IReadOnlyCollection<Vec3> orbit)
    {
        string[] special = WyckoffTable.Rows[spaceGroup - 1].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        int found = Array.FindIndex(special, triplet => orbit.Any(point => Holds(triplet.Split(','), point)));
        return Letters[found < 0 ? special.Length : found];
    }

    /// <summary>The point of a triplet for the parameters x, y and z.</summary>
    public static Vec3 Site(string[] triplet, Vec3 parameters) =>
        new(Evaluate(triplet[0], parameters), Evaluate(triplet[1], parameters), Evaluate(triplet[2], parameters));

    // Each free parameter is itself the coordinate it is named for, so a point lies on the position if the triplet
    // reproduces it.
    private static bool Holds(string[] triplet, Vec3 point) =>
        (Site(triplet, point) - point).Centre().MaxAbs < GeometryTolerances.WholeNumber;

    // A sum of terms such as −x, 2x and 1/4.
    private static double Evaluate(string expression, Vec3 point)
    {
        double sum = 0;
        double term = 1;
        for (int i = 0; i < expression.Length; i++)
        {
            char symbol = expression[i];
            if (symbol is '+' or '-')
            {
                if (i > 0)
                    sum += term;
                term = symbol == '-' ? -1 : 1;
            }
            else if (symbol == '/')
                term /= expression[++i] - '0';
            else
                term *= symbol >= 'x' ? point[symbol - 'x'] : symbol - '0';
        }

        return sum + term;
    }
}
