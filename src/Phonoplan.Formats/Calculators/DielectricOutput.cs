using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The dielectric tensor and the Born charge of every atom of a cell, as a program printed them.</summary>
/// <param name="Cell">The cell of the calculation.</param>
/// <param name="Born">The tensors, one charge for each atom of <paramref name="Cell"/>, not symmetrised.</param>
public sealed record DielectricOutput(Crystal Cell, BornCharges Born)
{
    /// <summary>Reads vasprun.xml or OUTCAR of a run with LEPSILON or LCALCEPS.</summary>
    /// <exception cref="RefusalException">The run is unfinished or has no Born charges.</exception>
    public static DielectricOutput FromVasp(string path)
    {
        var (cell, born) = VaspRun.Read(path).Dielectric();
        return new(cell, born);
    }

    /// <summary>Reads the output of ph.x with epsil = .true., and the pw.x input of the same cell.</summary>
    /// <exception cref="RefusalException">The run has no Born charges, or is of another cell.</exception>
    public static DielectricOutput FromEspresso(string pwInputPath, string phOutputPath)
    {
        var cell = PwInput.Read(pwInputPath).Crystal;
        var (reported, born) = PhOutput.Read(phOutputPath);
        return Matched(phOutputPath, reported, born, cell);
    }

    /// <summary>Reads the output of CRYSTAL's FREQCALC with INTENS and INTCPHF.</summary>
    /// <exception cref="RefusalException">The run has no Born charges.</exception>
    public static DielectricOutput FromCrystal(string path)
    {
        var (cell, born) = CrystalOutput.Read(path).Dielectric();
        return new(cell, born);
    }

    /// <summary>The same tensors in the atom order and axes of the cell in another file.</summary>
    internal DielectricOutput For(Crystal cell, string path) => Matched(path, ReportedGeometry.Of(Cell), Born, cell);

    private static DielectricOutput Matched(string path, ReportedGeometry reported, BornCharges born, Crystal cell)
    {
        var (match, mismatch) = AtomMatch.Find(reported, born.Charges.Length, cell);
        if (match is null)
            throw new InputException(
                path,
                0,
                $"the output and the structure file are of different cells: {mismatch}.",
                "give the structure that the run started from."
            );
        var charges = new Mat3[cell.Count];
        foreach (var (charge, atom) in born.Charges.Zip(match.AtomOfRow))
            charges[atom] = match.Turn(charge);
        return new(cell, new(match.Turn(born.Dielectric), [.. charges]));
    }
}
