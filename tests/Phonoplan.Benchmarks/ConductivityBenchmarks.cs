using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using Phonoplan.Anharmonic;
using Phonoplan.Anharmonic.Kernels;
using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Testing;
using static System.FormattableString;

namespace Phonoplan.Benchmarks;

/// <summary>The two kernels of three-phonon scattering, over the triplets of one general q-point and on one thread. The set-up logs
/// the flops of each. Every triple of atoms in the supercell has a constant, as it has from a first-principles calculation.</summary>
public unsafe class TripletKernels
{
    // Per candidate: 15 vertices at 4 flops, and 24 tetrahedra at 37, counting comparisons and the one division.
    private const double FlopsPerWeight = 15 * 4 + 24 * 37;

    private InteractionKernel kernel = null!;
    private ResonanceFinder finder = null!;
    private Triplets triplets = null!;

    /// <summary>6 is rock salt in 64 atoms on a 19×19×19 mesh, and 12 wurtzite in 72 atoms on 13×13×7.</summary>
    [Params(6, 12)]
    public int Bands { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var (constants, divisions) =
            Bands == 6
                ? (SpringCrystals.RockSalt(), new Int3(19, 19, 19))
                : (SpringCrystals.Wurtzite(), new Int3(13, 13, 7));
        var phonons = AnharmonicCrystal.WithRandomCubic(new(constants)).On(divisions);
        (kernel, finder, triplets) = (
            phonons.NewKernel(),
            new(Bands, Broadening.Tetrahedra),
            phonons.Mesh.TripletsAt(phonons.Mesh.Points.MaxBy(point => point.Weight)!.Q)
        );
        int[] lines = [.. triplets.FirstPoints.Take(triplets.Count).Select(point => point / divisions.X).Distinct()];
        double blocks =
            lines.Length * phonons.Terms.ColumnY.Length
            + lines.DistinctBy(line => line / divisions.Y).Count() * phonons.Terms.SiteZ.Length;
        double firstLeg = 108.0 * phonons.Terms.Terms.Length + 72.0 * Bands * Bands * phonons.Terms.SiteZ.Length;
        double strengths =
            triplets.Count * InteractionKernel.FlopsPerTriplet(phonons.Terms) + 72 * Bands * blocks + firstLeg;
        Console.WriteLine(
            Invariant(
                $"// Flops for {Bands} bands and {triplets.Count} triplets: {nameof(Strengths)} {strengths:F0}, {nameof(Weights)} {Weights() * FlopsPerWeight:F0}"
            )
        );
    }

    [Benchmark]
    public double Strengths()
    {
        double sum = 0;
        for (int first = 0; first < Bands; first += InteractionKernel.Lanes)
        {
            kernel.Begin(triplets, first);
            for (int t = 0; t < triplets.Count; t++)
                sum += *kernel.Strengths(t);
        }

        return sum;
    }

    [Benchmark]
    public int Weights()
    {
        int found = 0;
        foreach (double[] targets in triplets.Origin.ActiveFrequencies(0).Chunk(ResonanceFinder.Targets))
        {
            finder.Aim(targets);
            for (int t = 0; t < triplets.Count; t++)
            {
                finder.Search(triplets.First, triplets.FirstPoints[t], triplets.Second, triplets.SecondPoints[t]);
                found += finder.Found.Length;
            }
        }

        return found;
    }
}

/// <summary>The growth with mesh size: Stillinger-Weber silicon at 300 K, from the force constants to κ, on all threads.</summary>
public class ConductivityMeshes
{
    private const double MostBytes = 4e9;

    private AnharmonicCrystal silicon = null!;

    [Params(11, 19, 25, 31)]
    public int Divisions { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        silicon = AnharmonicCrystal.StillingerWeberOn(
            new CellSet(
                Structures.Silicon(AnharmonicCrystal.SiliconLattice),
                IntMat3.Diagonal(2, 2, 2),
                Structures.FaceCentred
            )
        );
        ThermalConductivity.Lbte(silicon.On(3), new([300], Broadening.Gaussian(1))); // Compiles the kernels.
    }

    [Benchmark]
    public double Rta() => ThermalConductivity.Rta(silicon.On(Divisions), new([300])).Kappa(0)[0, 0];

    /// <summary>Fails if the process has ever held 4 GB.</summary>
    [Benchmark]
    public double Lbte()
    {
        double kappa = ThermalConductivity.Lbte(silicon.On(Divisions), new([300])).Kappa(0)[0, 0];
        using var process = Process.GetCurrentProcess();
        Console.WriteLine(
            Invariant($"// {Divisions}³: κ = {kappa:F2} W/(m·K), with a peak of {process.PeakWorkingSet64 / 1e9:F2} GB")
        );
        return process.PeakWorkingSet64 < MostBytes
            ? kappa
            : throw new InvalidOperationException("The full equation took 4 GB or more.");
    }
}
