using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Has the scattering kernels compiled on an idle core while phonon3 still reads its forces.</summary>
/// <remarks>Compiling them takes as long as a small mesh does.</remarks>
internal static class ScatteringWarmUp
{
    private static int started;

    /// <summary>Starts in the background, once in a process, unless only one thread is to be used.</summary>
    public static void Start(bool isFull)
    {
        if (Workers.Count > 1 && Interlocked.Exchange(ref started, 1) == 0)
            new Thread(() => Run(isFull)) { IsBackground = true }.Start();
    }

    /// <summary>Solves a chain of pinned atoms whose upper band can decay into the two lower ones.</summary>
    internal static ThermalConductivity Run(bool isFull)
    {
        Workers.Count = 1;
        var crystal = new Crystal(new(Mat3.Identity), [new(Element.Of("H"), default)]);
        var cells = new CellSet(crystal, IntMat3.Diagonal(2, 1, 1), Mat3.Identity);
        var onSite = Mat3.Diagonal(1, 1, 4);
        var toNeighbour = -0.3 * Mat3.Identity;
        var dynamics = new DynamicalMatrix(
            new HarmonicConstants(cells, [.. onSite.ToArray(), .. toNeighbour.ToArray()])
        );
        var cubic = new double[4 * 27]; // A tensor for each pair of the supercell's two atoms.
        Array.Fill(cubic, 1);

        var grid = QGrid.GammaCentred(cells.Primitive.Lattice, new(9, 1, 1));
        var mesh = new ScatteringMesh(dynamics, grid, CrystalSymmetry.None(cells.Primitive));
        var phonons = new ThreePhonons(mesh, new CubicConstants(cells, cubic));
        var options = new TransportOptions { BoundaryMicrometres = 1e-4 };
        var result = isFull
            ? ThermalConductivity.Lbte(phonons, new([300]), options)
            : ThermalConductivity.Rta(phonons, new([300]), options);
        KappaFile.Write(new MemoryStream(), result);
        return result;
    }
}
