using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Harmonic;

/// <summary>Has the SIMD kernels compiled on an idle core while a command still reads its files.</summary>
/// <remarks>
/// They cannot be compiled ahead of time, since the vector width is not known, and compiling them takes longer than
/// most meshes do.
/// </remarks>
internal static class KernelWarmUp
{
    private static int started;

    /// <summary>
    /// Solves a one-atom crystal in the background, once in a process, unless only one thread is to be used.
    /// </summary>
    public static void Start()
    {
        if (Workers.Count > 1 && Interlocked.Exchange(ref started, 1) == 0)
            new Thread(Run) { IsBackground = true }.Start();
    }

    /// <summary>Calls each kernel once, in the order in which a command needs them.</summary>
    internal static void Run()
    {
        Workers.Count = 1;
        var cell = new Crystal(new(Mat3.Identity), [new(Element.Of("H"), default)]);
        var constants = FitSprings(new(cell, IntMat3.Diagonal(2, 1, 1), Mat3.Identity));
        var dynamical = new DynamicalMatrix(constants, new(Mat3.Identity, [Mat3.Identity]));
        ThermalProperties.Compute(new(dynamical, QGrid.GammaCentred(cell.Lattice, new(2, 1, 1))), [300]);
    }

    private static HarmonicConstants FitSprings(CellSet pair)
    {
        static DisplacedCell Moved(Vec3 move) => new([new(0, move)]) { Forces = [-move, move] };
        var data = new DisplacementSet(2, [Moved(new(0.01, 0, 0)), Moved(new(0, 0.01, 0)), Moved(new(0, 0, 0.01))]);
        return ForceConstantFit.Harmonic(pair, CrystalSymmetry.None(pair.Supercell), data).Harmonic;
    }
}
