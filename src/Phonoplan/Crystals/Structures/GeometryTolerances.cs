using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>The tolerances that several parts of the geometry share.</summary>
internal static class GeometryTolerances
{
    /// <summary>How far a ratio of small integers may lie from a whole number and still be one. Only arithmetic
    /// separates a true match, by 1e-13 or so, while a false one is off by at least 1/(number of cells).</summary>
    public const double WholeNumber = 1e-9;

    /// <summary>In amu. Far below the difference between two isotopes, and the last digit that files hold.</summary>
    public const double SameMass = 1e-6;

    /// <summary>A shell this near a cutoff radius, in Å, lies on it: it is neither within nor beyond. It covers a cell
    /// of six decimals, and is less than any step by which a radius is put past a shell on purpose.</summary>
    public const double OnCutoff = 1e-5;

    /// <summary>Lengths whose ratio is this near 1 may be equal in the crystal that a file of four decimals stands for:
    /// each component of a 3 Å vector is off by up to 5e-5 Å, and a comparison takes in several.</summary>
    public const double RoundedRatio = 1e-4;

    /// <summary>A factor just over 1 for a threshold. Numbers typed with five decimals can differ by exactly 1e-5, and
    /// the last bit would then decide; no difference of typed numbers falls on this multiple.</summary>
    public const double OffDecimals = 1 + Math.PI / 1000;

    // Four decimals are off by up to 5e-5, and a test of symmetry compares four positions.
    private const double RoundedCoordinates = 4 * 5e-5;

    // In Å. Real distortions begin here, however large the cell.
    private const double MostRounding = 5e-3;

    // In Å. Beyond this a wider search would find the parent of a distorted structure.
    private const double MostNoise = 0.05;

    /// <summary>How far, in μ_B, two moments may differ and count as one: the number of the tolerance in Å, as in
    /// spglib, but no less than the last digit that calculators print.</summary>
    public static double SameMoment(double tolerance) => Math.Max(tolerance, 1e-5);

    /// <summary>Whether two matrices whose elements are ratios of small integers are the same.</summary>
    public static bool AreSame(Mat3 a, Mat3 b) => (a - b).MaxAbs < WholeNumber;

    /// <summary>The tolerance, in Å, at which a cell shows the symmetry that it had before it was rounded to four
    /// decimals, or before each atom was moved by up to the given tolerance.</summary>
    public static double Forgiving(Lattice given, double tolerance)
    {
        var (a, b, c) = given.Lengths;
        double rounding = Math.Min(RoundedCoordinates * (a + b + c), MostRounding);
        double noise = Math.Min(4 * tolerance, MostNoise);
        return Math.Max(tolerance, Math.Max(rounding, noise));
    }
}
