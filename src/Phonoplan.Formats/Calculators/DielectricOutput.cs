using Phonoplan.Crystals;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Calculators;

/// <summary>The dielectric tensor and the Born charge of every atom of a cell, as a program printed them.</summary>
/// <param name="Cell">The cell of the calculation.</param>
/// <param name="Born">The tensors, one charge for each atom of <paramref name="Cell"/>, not symmetrised.</param>
public sealed record DielectricOutput(Crystal Cell, BornCharges Born)
{
    /// <summary>Reads vasprun.xml or OUTCAR of a run with LEPSILON or LCALCEPS.</summary>
    /// <exception cref="RefusalException">The run is unfinished or has no Born charges.</exception>
    public static DielectricOutput FromVasp(string path) => VaspRun.Read(path).Dielectric();

    /// <summary>Reads the output of ph.x with epsil = .true., and the pw.x input of the same cell.</summary>
    /// <exception cref="RefusalException">The run has no Born charges, or is of another cell.</exception>
    public static DielectricOutput FromEspresso(string pwInputPath, string phOutputPath) =>
        PhOutput.Read(phOutputPath, PwInput.Read(pwInputPath).Crystal);

    /// <summary>Reads the output of CRYSTAL's FREQCALC with INTENS and INTCPHF.</summary>
    /// <exception cref="RefusalException">The run has no Born charges.</exception>
    public static DielectricOutput FromCrystal(string path) => CrystalOutput.Read(path).Dielectric();

    /// <summary>The same tensors in the atom order and axes of the cell in another file.</summary>
    internal DielectricOutput For(Crystal cell, string path) => Matched(path, ReportedGeometry.Of(Cell), Born, cell);

    internal static DielectricOutput Matched(string path, ReportedGeometry reported, BornCharges born, Crystal cell)
    {
        var (match, mismatch) = AtomMatch.Find(reported, born.Charges.Length, cell);
        if (match is null)
            throw new InputException(
                path,
                0,
                $"the output and the structure file are of different cells: {mismatch}.",
                "give the structure that the run started from."
            );
        var charges = born
            .Charges.Zip(match.AtomOfRow)
            .OrderBy(pair => pair.Second)
            .Select(pair => match.Turn(pair.First));
        return new(cell, new(match.Turn(born.Dielectric), [.. charges]));
    }
}
