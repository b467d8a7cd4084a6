using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Calculators;

/// <summary>Force constants that a program computed by perturbation theory.</summary>
/// <param name="Constants">The full force constants of the supercell, long-range part included.</param>
/// <param name="Born">The Born charges that came with them, if any.</param>
public sealed record ForceConstantOutput(HarmonicConstants Constants, BornCharges? Born)
{
    /// <summary>What the user should know about how the file was read.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>
    /// Reads the Hessian in the vasprun.xml of a run with IBRION = 5 to 8, in the units of VASP 5 or 6.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="supercell">
    /// The structure that the run must have, whose atom order the result takes; null for the run's own.
    /// </param>
    /// <returns>Constants whose unit cell, primitive cell and supercell are all that structure.</returns>
    /// <exception cref="RefusalException">
    /// The run is unfinished, has no Hessian, or is of another structure.
    /// </exception>
    public static ForceConstantOutput FromVasp(string path, Crystal? supercell = null) =>
        new(VaspRun.Read(path).ForceConstants(supercell), null);

    /// <summary>
    /// Reads the text file of q2r.x. If q2r.x took the dipole-dipole term out of the constants, it is put back.
    /// </summary>
    /// <returns>Constants for the file's cell, repeated as often as its q-point grid says.</returns>
    /// <exception cref="RefusalException">The file is incomplete or malformed.</exception>
    public static ForceConstantOutput FromQ2r(string path)
    {
        var warnings = new List<string>();
        var (constants, born) = Q2rFile.Read(path, warnings);
        return new(constants, born) { Warnings = [.. warnings] };
    }
}
