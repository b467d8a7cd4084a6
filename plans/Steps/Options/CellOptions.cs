using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options that shape the cells.</summary>
internal static class CellOptions
{
    public static readonly Option<IntMat3> Dim = Option.Numbers(
        "--dim DIM",
        "N N N",
        "The supercell: three repeats, or a matrix of nine integers.",
        SupercellMatrix
    );

    public static readonly Option<PrimitiveChoice> PrimitiveAxes = Option.Numbers(
        "--pa --primitive-axes --primitive-axis PRIMITIVE_AXES PRIMITIVE_AXIS",
        "AXES",
        "The primitive cell: auto (the default), P, F, I, A, C, R or nine numbers.",
        Primitive
    );

    public static readonly Option<double> Tolerance = Option.Real(
        "--tolerance SYMMETRY_TOLERANCE",
        "D",
        "How far apart symmetric positions may be, in the calculator's unit of length (default 1e-5).",
        min: 1e-12,
        max: 1
    );

    public static readonly Option<bool> Symmetry = Option.Switch(
        "!--nosym SYMMETRY",
        "Use no symmetry but lattice translations."
    );

    public static readonly Option<ImmutableArray<double>> Magmom = Option.Numbers(
        "--magmom MAGMOM",
        "M…",
        "Magnetic moments of the unit cell's atoms, one number or three for each.",
        text => text.Reals().ToImmutableArray()
    );

    public static readonly Option<ImmutableArray<double>> Mass = Option.Numbers(
        "--mass MASS",
        "M…",
        "Masses of the primitive cell's atoms, in amu.",
        text => text.Reals().Select(mass => text.InRange(mass, 1e-6, 1e12)).ToImmutableArray()
    );

    public static readonly OptionGroup Group = new("Cells", [Dim, PrimitiveAxes, Tolerance, Symmetry, Magmom, Mass]);

    /// <summary>Three repeats or nine integers, row by row.</summary>
    public static IntMat3 SupercellMatrix(OptionText text)
    {
        var matrix = text.Integers(3, 9) switch
        {
            [var a, var b, var c] => IntMat3.Diagonal(a, b, c),
            var nine => IntMat3.From(nine),
        };
        if (((Mat3)matrix).Determinant != 0)
            return matrix;
        throw text.Refuse(
            $"{text.Value} gives a supercell with no volume.",
            "give three non-zero numbers, or nine with a non-zero determinant."
        );
    }

    private static PrimitiveChoice Primitive(OptionText text) =>
        new(
            text.Words switch
            {
                [_] when text.Is("auto") => null,
                [[var letter]] when Centring.PrimitiveMatrix(letter) is { } centred => centred,
                [_] => throw text.Refuse($"cannot be '{text.Value}'.", "use auto, P, F, I, A, C, R or nine numbers."),
                _ => Mat3.From(text.Reals(9)),
            }
        );
}
