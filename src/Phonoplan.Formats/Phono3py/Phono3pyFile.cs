using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phono3py;

/// <summary>
/// A phono3py.yaml, phono3py_disp.yaml or phono3py_params.yaml of versions 1.21 to 4, in Å, eV and amu.
/// </summary>
/// <remarks>phonopy's files are read too, as files without a second supercell.</remarks>
public sealed class Phono3pyFile
{
    internal Phono3pyFile(YamlNode root, string? calculator)
    {
        Main = new(root, calculator, withDataset: false);
        int atoms = AtomCount(Main, root);
        var pairs = root.Find("displacement_pairs");
        if (root.Find("phonon_supercell_matrix") is not null)
        {
            Phonon = new(root, calculator, "phonon_");

            // Version 1 kept the displacements of the second supercell under phonopy's key.
            PhononDisplacements = Phonon.Displacements
                ?? (pairs is null ? null : DatasetYaml.Read(root, AtomCount(Phonon, root), Main.Units));
        }

        Displacements = pairs is null
            ? DatasetYaml.Read(root, atoms, Main.Units)
            : PairsYaml.Read(root, pairs, atoms, Main.Units);
        var cutoff = root.Find("displacement_pair_info")?.Find("cutoff_pair_distance")
            ?? root.Find("dataset")?.Find("cutoff_distance");
        if (cutoff?.Real <= 0)
            throw cutoff.Refuse("the cutoff distance is not positive.", "correct it, or remove the line.");
        Cutoff = cutoff?.Real * Main.Units.Length;
    }

    /// <summary>The unit cell, the matrices of the third-order supercell, the units and the Born charges.</summary>
    public PhonopyFile Main { get; }

    /// <summary>
    /// The displacements of the third-order supercell, with forces and energies where stored; null when there are none.
    /// </summary>
    /// <remarks>
    /// Pairs beyond the cutoff are listed too, so that each supercell's place is its number less one.
    /// </remarks>
    public DisplacementSet? Displacements { get; }

    /// <summary>The cutoff for pairs, in Å, if the displacements were made with one.</summary>
    public double? Cutoff { get; }

    /// <summary>The matrix of a separate supercell for the second order, if there is one.</summary>
    public IntMat3? PhononSupercellMatrix => Phonon?.SupercellMatrix;

    /// <summary>The displacements of that supercell; null when there are none.</summary>
    public DisplacementSet? PhononDisplacements { get; }

    internal PhonopyFile? Phonon { get; }

    /// <summary>Reads a file, plain or packed with xz or gzip.</summary>
    /// <param name="path">The file.</param>
    /// <param name="calculator">The calculator to assume when the file names none.</param>
    /// <exception cref="InputException">The file is malformed.</exception>
    public static Phono3pyFile Read(string path, string? calculator = null) => new(YamlFile.Read(path), calculator);

    private static int AtomCount(PhonopyFile file, YamlNode root)
    {
        double atoms = file.ImpliedAtomCount;
        if (atoms < 1 || atoms > Limits.Atoms)
            throw root.Refuse(
                $"a supercell matrix gives no atoms, or more than the limit of {Limits.Atoms}.",
                "correct the matrix."
            );
        return (int)atoms;
    }
}
