using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Origins;

namespace Phonoplan.Formats.Phonopy;

/// <summary>Force constants as a file holds them, compact or full, before they are tied to a primitive cell.</summary>
/// <param name="Path">The file.</param>
/// <param name="RowAtoms">The supercell atom of each row; empty when a compact file does not say.</param>
/// <param name="AtomCount">The atoms in the supercell.</param>
/// <param name="Values">Indexed [row, supercell atom, α, β], in eV/Å².</param>
internal sealed record StoredForceConstants(string Path, ImmutableArray<int> RowAtoms, int AtomCount, double[] Values)
{
    public int RowCount => Values.Length / (9 * AtomCount);

    /// <summary>The file with its record of origin, where that was looked for.</summary>
    public StoredFile? File { get; init; }

    public OpenedConstants<HarmonicConstants> Open() => new(File ?? new(Path, null), Tie);

    /// <summary>
    /// Picks, for each primitive atom, a row that belongs to one of its copies. The others must agree.
    /// </summary>
    public (HarmonicConstants Constants, ConstantsCheck Check) Tie(CellSet cells)
    {
        if (AtomCount != cells.Supercell.Count || RowAtoms.Any(atom => atom < 0 || atom >= AtomCount))
            throw new InputException(
                Path,
                0,
                $"the force constants are for {AtomCount} atoms, but the supercell has {cells.Supercell.Count}.",
                "use the unit cell and supercell matrix that they were made with."
            );
        var rowAtoms = RowAtomsFor(cells);
        var compact = new double[9 * cells.Primitive.Count * AtomCount];
        for (int p = 0; p < cells.Primitive.Count; p++)
        {
            int row = Enumerable.Range(0, rowAtoms.Length).FirstOrDefault(r => cells.PrimitiveOf(rowAtoms[r]) == p, -1);
            if (row < 0)
                throw new InputException(
                    Path,
                    0,
                    $"the compact force constants have {RowCount} rows, "
                        + $"and none for atom {p + 1} of this primitive cell of {cells.Primitive.Count}.",
                    "use the primitive matrix (--pa) that they were made with, or store them with --full-fc."
                );
            for (int j = 0; j < AtomCount; j++)
            {
                var block = Values.AsSpan(9 * (row * AtomCount + j), 9);
                int partner = cells.RelativeTo(rowAtoms[row], j);
                block.CopyTo(compact.AsSpan(9 * (p * AtomCount + partner)));
            }
        }

        var check = new ConstantsCheck(cells, 2, compact);
        if (rowAtoms.Length > cells.Primitive.Count)
        {
            for (int row = 0; row < rowAtoms.Length; row++)
                check.CompareRow(rowAtoms[row], Values.AsSpan(9 * row * AtomCount, 9 * AtomCount));
        }

        return (new(cells, compact), check);
    }

    // Where the file does not name the atoms of its rows, their number tells.
    private ImmutableArray<int> RowAtomsFor(CellSet cells)
    {
        if (!RowAtoms.IsEmpty)
            return RowAtoms;
        if (RowCount == AtomCount)
            return [.. Enumerable.Range(0, AtomCount)];
        return RowCount == cells.Primitive.Count ? cells.Representatives : [];
    }
}
