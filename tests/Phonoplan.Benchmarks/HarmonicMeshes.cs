using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using Phonoplan.Harmonic;
using Phonoplan.Symmetry;
using Phonoplan.Testing;

namespace Phonoplan.Benchmarks;

/// <summary>Whole properties of polar spring crystals, on all threads.</summary>
public class HarmonicMeshes
{
    private static readonly double[] Temperatures = [.. Enumerable.Range(0, 101).Select(n => 10.0 * n)];
    private readonly DynamicalMatrix rockSalt = SpringCrystals.RockSalt().Polar(),
        wurtzite = SpringCrystals.Wurtzite().Polar();

    [Benchmark]
    public ThermalProperties ThermalOn64CubedWithoutSymmetry() =>
        ThermalProperties.Compute(rockSalt.Mesh(new(64, 64, 64), reduced: false), Temperatures);

    /// <summary>Eight million points. Run it by itself: it fails if the process has ever held 500 MB.</summary>
    [Benchmark]
    [Arguments(true)]
    [Arguments(false)]
    public ThermalProperties ThermalOn200Cubed(bool reduced)
    {
        var grid = QGrid.MonkhorstPack(rockSalt.Primitive.Lattice, new(200, 200, 200));
        return ThermalProperties.Compute(
            new(rockSalt, grid, reduced ? CrystalSymmetry.Find(rockSalt.Primitive) : null, reduced),
            Temperatures
        );
    }

    [GlobalCleanup(Target = nameof(ThermalOn200Cubed))]
    public void CheckPeakMemory()
    {
        using var process = Process.GetCurrentProcess();
        long megabytes = process.PeakWorkingSet64 / 1_000_000;
        Console.WriteLine($"// Peak memory after a mesh of {rockSalt.Primitive.Formula}: {megabytes} MB");
        if (megabytes >= 500)
            throw new InvalidOperationException($"The peak memory was {megabytes} MB; the goal is under 500.");
    }

    [Benchmark]
    public DensityOfStates ProjectedDosByTetrahedra() =>
        DensityOfStates.Projected(wurtzite.Mesh(new(31, 31, 21)), Projection.Atoms);

    [Benchmark]
    public ThermalDisplacements DisplacementMatrices() =>
        ThermalDisplacements.Compute(wurtzite.Mesh(new(31, 31, 21)), Temperatures);
}
