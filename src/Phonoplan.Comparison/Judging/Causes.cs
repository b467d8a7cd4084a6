using System.Numerics.Tensors;
using static System.FormattableString;

namespace Phonoplan.Comparing;

/// <summary>
/// Mistakes that any block of numbers can show. One is named only if undoing it brings every value within its
/// allowed error.
/// </summary>
internal static class Causes
{
    public const string NotFinite = "a calculation failed; NaN and infinity equal nothing";

    // Programs quote conversion factors to five digits or more.
    private const double FactorTolerance = 1e-4;

    private static readonly (double Factor, string From, string To)[] Conversions =
    [
        (2 * Math.PI, "ordinary frequency", "angular frequency (2π)"),
        (4 * Math.PI * Math.PI, "ν²", "ω² (4π²)"),
        (Units.WavenumberPerTerahertz, "THz", "cm⁻¹"),
        (1000 * Units.EvPerTerahertz, "THz", "meV"),
        (Units.EvPerTerahertz, "THz", "eV"),
        (Units.TerahertzPerRootEigenvalue, "√(eV/Å²/amu)", "THz"),
        (Math.Pow(Units.TerahertzPerRootEigenvalue, 2), "eV/Å²/amu", "THz²"),
        (Units.AngstromPerBohr, "bohr", "Å"),
        (Math.Pow(Units.AngstromPerBohr, 2), "bohr²", "Å²"),
        (Units.EvPerRydberg, "Ry", "eV"),
        (Units.EvPerHartree, "hartree", "eV"),
        (Units.EvPerRydberg / Units.AngstromPerBohr, "Ry/bohr", "eV/Å"),
        (Units.EvPerHartree / Units.AngstromPerBohr, "hartree/bohr", "eV/Å"),
        (Units.EvPerRydberg / Math.Pow(Units.AngstromPerBohr, 2), "Ry/bohr²", "eV/Å²"),
        (Units.EvPerHartree / Math.Pow(Units.AngstromPerBohr, 2), "hartree/bohr²", "eV/Å²"),
        (
            Math.Sqrt(Units.EvPerRydberg) / Units.AngstromPerBohr,
            "force constants in Ry/bohr² taken for eV/Å²",
            "converted force constants"
        ),
        (Units.KilojoulePerMolePerEv, "eV", "kJ/mol"),
        (1000 * Units.KilojoulePerMolePerEv, "eV/K", "J/(K mol)"),
        (1000 * Units.KilojoulePerMolePerEv * Units.BoltzmannEvPerKelvin, "k_B", "J/(K mol)"),
        (1000, "a unit", "its thousandth, such as J for kJ or meV for eV"),
    ];

    public static string? OfNumbers(Quantity reference, double[] other, double[] allowed)
    {
        double[] expected = reference.Values;
        if (reference.Shape is [.., 3, 3] && Agree(expected, SquareMatrices.Transposed(other, 3), allowed))
            return "each 3×3 tensor is transposed";
        if (Factor(expected, other, allowed) is { } factor)
            return factor;
        if (AgreeInAnyOrder(expected, other, allowed))
            return "the same values come in another order";

        double offset = other[0] - expected[0];
        if (expected.Length > 2 && Agree(expected, [.. other.Select(value => value - offset)], allowed))
            return Invariant($"a constant offset of {offset:G6}, such as a zero-point energy or another origin");
        return null;
    }

    /// <summary>Names the least-squares factor from the reference to the other, if it explains everything.</summary>
    public static string? Factor(double[] reference, double[] other, double[] allowed)
    {
        double overlap = TensorPrimitives.Dot<double>(reference, other);
        double factor = overlap / TensorPrimitives.Dot<double>(reference, reference);
        if (!double.IsFinite(factor) || factor == 0)
            return null;
        if (!Agree(reference, [.. other.Select(value => value / factor)], allowed))
            return null;

        string finding = Invariant($"a constant factor of {factor:G6}");
        if (Meaning(factor) is { } meaning)
            return $"{finding}: {meaning}";

        // A single value is always a multiple of another.
        int significant = reference.Where((value, i) => Math.Abs(value) > allowed[i]).Count();
        return significant < 2 ? null : finding;
    }

    public static bool Agree(double[] reference, double[] other, double[] allowed) =>
        Enumerable.Range(0, reference.Length).All(i => Math.Abs(other[i] - reference[i]) <= allowed[i]);

    private static bool AgreeInAnyOrder(double[] reference, double[] other, double[] allowed)
    {
        double[] sorted = [.. reference];
        double[] allowedInOrder = [.. allowed];
        Array.Sort(sorted, allowedInOrder);
        return Agree(sorted, [.. other.Order()], allowedInOrder);
    }

    private static string? Meaning(double factor)
    {
        bool Is(double known) => Math.Abs(factor / known - 1) < FactorTolerance;

        if (Is(-1))
            return "the opposite sign";
        foreach (var (known, from, to) in Conversions)
        {
            if (Is(known))
                return $"{to} in place of {from}";
            if (Is(1 / known))
                return $"{from} in place of {to}";
        }

        double whole = Math.Round(Math.Max(factor, 1 / factor));
        bool isCount = whole is >= 2 and < 1000 && (Is(whole) || Is(1 / whole));
        return isCount ? "a count, such as of atoms, cells or displacements, or a missing ½" : null;
    }
}
