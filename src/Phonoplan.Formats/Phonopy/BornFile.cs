using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Phonopy;

/// <summary>
/// BORN: a unit factor or a comment, the dielectric tensor, then the Born charge of each independent atom of the
/// primitive cell.
/// </summary>
public static class BornFile
{
    // The factors of phonopy's versions and of users differ by far less, and those of two unit systems by far more.
    private const double SameFactor = 0.01;
    private const int MostAtomsListed = 12;

    /// <summary>
    /// Reads the file and gives every atom its charge by symmetry. A file that lists every atom is read too.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="primitive">The symmetry of the primitive cell.</param>
    /// <param name="units">The calculator's units, in which the factor is given.</param>
    /// <exception cref="InputException">The file is malformed, or belongs to another crystal or calculator.</exception>
    public static BornCharges Read(string path, CrystalSymmetry primitive, CalculatorUnits? units = null)
    {
        using var source = TextSource.Open(path);
        var rows = new Queue<TextLine>(source.Lines().Select(AsWords).Where(row => !row.IsBlank));
        TextLine Next()
        {
            if (rows.Count == 0)
                throw source.Truncated("the dielectric tensor");
            return rows.Dequeue();
        }

        var line = Next();
        double factor = Units.CoulombEvAngstrom;
        bool startsRowsOfThree =
            line.Words.Length == 3 && rows.Count % 3 == 2 && rows.All(row => row.Words.Length == 3);
        bool startsTensor = NumberText.IsNumber(line.Words[0]) && (line.Words.Length == 9 || startsRowsOfThree);
        if (!startsTensor)
        {
            bool statesFactor = line.Words[0].Any(char.IsAsciiDigit) && !char.IsLetter(line.Words[0][0]);
            if (statesFactor)
                factor = ReadFactor(line, units ?? CalculatorUnits.Default);
            line = Next();
        }

        var dielectric = ReadTensor(line, "the dielectric tensor");
        bool isPositiveDefinite = dielectric[0, 0] > 0 && dielectric.Adjugate()[2, 2] > 0 && dielectric.Determinant > 0;
        if (!isPositiveDefinite)
            throw line.Refuse(
                "the dielectric tensor is not positive definite.",
                "put it on the second line, before the Born charges."
            );
        List<Mat3> listed = [.. rows.Select(row => ReadTensor(row, "a Born charge"))];

        var cell = primitive.Crystal;
        var independent = primitive.IndependentAtoms;
        if (listed.Count != independent.Length && listed.Count != cell.Count)
        {
            string names = string.Join(", ", independent.Take(MostAtomsListed).Select(atom => cell.Atoms[atom].Label));
            throw new InputException(
                path,
                source.LineNumber,
                $"the file lists {listed.Count} Born charge{(listed.Count == 1 ? "" : "s")}, "
                    + $"but the primitive cell has {independent.Length} independent atoms ({names}).",
                "give nine numbers for each of them, in that order; phonoplan born writes the file."
            );
        }

        var charges = listed.Count == cell.Count ? listed : Enumerable.Range(0, cell.Count).Select(ChargeOf);
        return new(dielectric, [.. charges]) { CoulombFactor = factor };

        // Z′ = R Z Rᵀ for a rotation R that takes the independent atom to this one.
        Mat3 ChargeOf(int atom)
        {
            int from = primitive.IndependentOf(atom);
            var rotation =
                from == atom ? Mat3.Identity : primitive.CartesianRotations[primitive.RotationsTaking(from, atom)[0]];
            return rotation * listed[independent.IndexOf(from)] * rotation.Transpose();
        }
    }

    /// <summary>
    /// Writes the charges of the independent atoms. The file names no factor, so it suits any calculator.
    /// </summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="born">The charges of every atom of the primitive cell.</param>
    /// <param name="primitive">The symmetry of the primitive cell.</param>
    public static void Write(Stream stream, BornCharges born, CrystalSymmetry primitive)
    {
        using var output = new TextOutput(stream);
        string atoms = string.Join(' ', primitive.IndependentAtoms.Select(atom => atom + 1));
        output.Line($"# epsilon and Z* of atoms {atoms}");
        var tensors = primitive.IndependentAtoms.Select(atom => born.Charges[atom]).Prepend(born.Dielectric);
        foreach (var (x, y, z) in tensors)
            output.Line($"{x, 13:F8} {y, 13:F8} {z, 13:F8}");
    }

    /// <summary>
    /// A stored factor in eV·Å. It is a constant of nature, so any other value means that the file is for another
    /// calculator.
    /// </summary>
    internal static double CoulombFactor(double stored, CalculatorUnits units)
    {
        if (Math.Abs(stored / units.BornFactor - 1) < SameFactor)
            return stored * units.Coulomb;
        throw new RefusalException(
            FormattableString.Invariant($"the unit factor is {stored}, but e²/(4πε₀) is {units.BornFactor:G7} ")
                + $"in this calculator's units ({units.ForceName}, {units.LengthName}).",
            "name the calculator that gave the forces (such as --qe), or replace the factor with the word default."
        );
    }

    // A lone 14,4 is a factor with a decimal comma, not two cells.
    private static TextLine AsWords(TextLine line)
    {
        if (TableCells.ProvesDecimalComma(line.Text.Trim()))
            return line;
        return line with { Text = string.Join(' ', TableCells.Of(line)) };
    }

    private static Mat3 ReadTensor(TextLine line, string what)
    {
        if (line.Words.Length == 3)
            throw line.Refuse(
                $"{what} needs its nine numbers on one line, but this line has three.",
                "join the three rows of each tensor into one line: xx xy xz yx yy yz zx zy zz."
            );
        return Mat3.From(line.Reals(9, what));
    }

    private static double ReadFactor(TextLine line, CalculatorUnits units)
    {
        if (line.Words is [_, var second, ..] && NumberText.IsNumber(second))
            throw line.Refuse(
                "the first line should hold one unit factor; a G cutoff and Λ after it are not supported.",
                "keep only the factor: both are chosen for you."
            );
        return line.Blame(() => CoulombFactor(line.Real(0, "the unit factor"), units));
    }
}
