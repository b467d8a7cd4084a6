using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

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

    /// <summary>Calls each kernel once.</summary>
    internal static void Run()
    {
        var cell = new Crystal(new(Mat3.Identity), [new(Element.Of("H"), default)]);
        var constants = new HarmonicConstants(new(cell, IntMat3.Identity, Mat3.Identity), Mat3.Identity.ToArray());
        var dynamical = new DynamicalMatrix(constants, new(Mat3.Identity, [Mat3.Identity]));
        ThermalProperties.Compute(new(dynamical, QGrid.GammaCentred(cell.Lattice, new(2, 1, 1))), [300]);
    }
}
