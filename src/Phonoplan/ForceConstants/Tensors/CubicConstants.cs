using Phonoplan.Crystals;

namespace Phonoplan.ForceConstants;

/// <summary>Third-order force constants Φ_αβγ(i, j, k) = ∂³E/∂u_iα ∂u_jβ ∂u_kγ of a supercell, in eV/Å³.</summary>
/// <remarks>Stored compactly: the first atom runs over the primitive cell.</remarks>
public sealed class CubicConstants
{
    private readonly double[] values;

    internal CubicConstants(CellSet cells, double[] compact)
    {
        Arguments.RequireLength(
            compact.LongLength,
            27L * cells.Primitive.Count * cells.Supercell.Count * cells.Supercell.Count,
            "[primitive atom, supercell atom, supercell atom, α, β, γ] of these cells",
            nameof(compact)
        );
        Cells = cells;
        values = compact;
    }

    /// <summary>The cells to which the constants belong.</summary>
    public CellSet Cells { get; }

    /// <summary>The compact form, indexed [primitive atom, supercell atom, supercell atom, α, β, γ].</summary>
    public ReadOnlySpan<double> Compact => values;

    /// <summary>The 27 values [α, β, γ] between any three supercell atoms.</summary>
    public ReadOnlySpan<double> this[int atom, int second, int third]
    {
        get
        {
            Arguments.Index(atom, Cells.Supercell.Count, "supercell atoms");
            Arguments.Index(second, Cells.Supercell.Count, "supercell atoms");
            Arguments.Index(third, Cells.Supercell.Count, "supercell atoms");
            return Block(Cells.PrimitiveOf(atom), Cells.RelativeTo(atom, second), Cells.RelativeTo(atom, third));
        }
    }

    /// <summary>Copies values indexed [primitive atom, supercell atom, supercell atom, α, β, γ].</summary>
    public static CubicConstants FromCompact(CellSet cells, ReadOnlySpan<double> compact) =>
        new(cells, compact.ToArray());

    /// <summary>The 27 values [α, β, γ] between a primitive atom and two supercell atoms.</summary>
    public ReadOnlySpan<double> Block(int primitiveAtom, int second, int third)
    {
        int count = Cells.Supercell.Count;
        Arguments.Index(primitiveAtom, Cells.Primitive.Count, "primitive atoms");
        Arguments.Index(second, count, "supercell atoms");
        Arguments.Index(third, count, "supercell atoms");
        return values.AsSpan(27 * ((primitiveAtom * count + second) * count + third), 27);
    }
}
