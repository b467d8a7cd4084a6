using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>Second-order force constants Φ_αβ(i, j) = ∂²E/∂u_iα ∂u_jβ of a supercell, in eV/Å².</summary>
/// <remarks>Stored compactly: one row per primitive atom. Lattice translations give the other rows.</remarks>
public sealed class HarmonicConstants
{
    private readonly double[] values;

    internal HarmonicConstants(CellSet cells, double[] compact)
    {
        Arguments.RequireLength(
            compact.LongLength,
            9L * cells.Primitive.Count * cells.Supercell.Count,
            "[primitive atom, supercell atom, α, β] of these cells",
            nameof(compact)
        );
        Cells = cells;
        values = compact;
    }

    /// <summary>The cells to which the constants belong.</summary>
    public CellSet Cells { get; }

    /// <summary>The compact form, indexed [primitive atom, supercell atom, α, β].</summary>
    public ReadOnlySpan<double> Compact => values;

    /// <summary>The block between any two supercell atoms.</summary>
    public Mat3 this[int atom, int other]
    {
        get
        {
            Arguments.Index(atom, Cells.Supercell.Count, "supercell atoms");
            Arguments.Index(other, Cells.Supercell.Count, "supercell atoms");
            return Block(Cells.PrimitiveOf(atom), Cells.RelativeTo(atom, other));
        }
    }

    /// <summary>Copies values indexed [primitive atom, supercell atom, α, β].</summary>
    public static HarmonicConstants FromCompact(CellSet cells, ReadOnlySpan<double> compact) =>
        new(cells, compact.ToArray());

    /// <summary>
    /// Takes the rows of the primitive atoms from values indexed [supercell atom, supercell atom, α, β].
    /// </summary>
    public static HarmonicConstants FromFull(CellSet cells, ReadOnlySpan<double> full)
    {
        int row = 9 * cells.Supercell.Count;
        Arguments.RequireLength(
            full.Length,
            (long)row * cells.Supercell.Count,
            "[supercell atom, supercell atom, α, β] of these cells",
            nameof(full)
        );
        var compact = new double[row * cells.Primitive.Count];
        for (int p = 0; p < cells.Primitive.Count; p++)
            full.Slice(row * cells.Representatives[p], row).CopyTo(compact.AsSpan(row * p));
        return new(cells, compact);
    }

    /// <summary>The block between a primitive atom and a supercell atom.</summary>
    public Mat3 Block(int primitiveAtom, int atom)
    {
        int count = Cells.Supercell.Count;
        Arguments.Index(primitiveAtom, Cells.Primitive.Count, "primitive atoms");
        Arguments.Index(atom, count, "supercell atoms");
        return Mat3.From(values.AsSpan(9 * (primitiveAtom * count + atom), 9));
    }

    /// <summary>The full form, indexed [supercell atom, supercell atom, α, β].</summary>
    public double[] ToFull()
    {
        int n = Cells.Supercell.Count;
        var full = new double[Limits.RequireDoubles(9.0 * n * n, "the full force constants", "use the compact form.")];
        for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            this[i, j].CopyTo(full.AsSpan(9 * (i * n + j)));
        return full;
    }
}
