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
    public static DielectricOutput FromEspresso(string pwInputPath, string phOutputPath) => PhOutput.Read(phOutputPath, PwInput.Read(pwInputPath).Crystal);

    /// <summary>Reads the output of CRYSTAL's FREQCALC with INTENS and INTCPHF.</summary>
    /// <exception cref="RefusalException">The run has no Born charges.</exception>
    public static DielectricOutput FromCrystal(string path) => CrystalOutput.Read(path).Dielectric();
}
