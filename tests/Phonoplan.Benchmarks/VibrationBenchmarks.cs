using BenchmarkDotNet.Attributes;
using Phonoplan.Crystals;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Testing;
using Phonoplan.Vibrations;

namespace Phonoplan.Benchmarks;

/// <summary>The modes of 512 silicon atoms: from a file with the forces of 3,073 frames to modes.yaml.</summary>
public class LargeModeBenchmarks : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly SymmetricScan scan = SiliconFrames.Scan(4);

    [GlobalSetup]
    public void WriteForces()
    {
        using var stream = File.Create(folder["forces.xyz"]);
        XyzTrajectory.WriteForces(stream, scan.Geometry, SiliconFrames.Forces(scan));
    }

    [Benchmark]
    public void FromFileToFile()
    {
        var forces = FrameFiles
            .Read(folder["forces.xyz"], Quantity.Forces)
            .Select(frame => frame.WithAtomsOf(scan.Geometry).Forces);
        using var stream = File.Create(folder["modes.yaml"]);
        ModesYaml.Write(stream, scan.Solve(forces, SumRule.Crystal), [0]);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        folder.Dispose();
        GC.SuppressFinalize(this);
    }
}

/// <summary>The anharmonicity of a trajectory of 64 atoms in files. At the end it prints the memory that is in use at the last frame.</summary>
public class TrajectoryBenchmarks : IDisposable
{
    private readonly ScratchFolder folder = new();
    private NormalModes modes = null!;

    [Params(1000, 10_000)]
    public int Frames { get; set; }

    [GlobalSetup]
    public void WriteTrajectory()
    {
        var scan = SiliconFrames.Scan(2);
        modes = scan.Solve(SiliconFrames.Forces(scan), SumRule.Crystal);
        var samples = new StochasticSamples(
            modes,
            new(Sampling.MonteCarlo, 300) { Draws = Frames - 1, Antithetic = false }
        );
        using FileStream positions = File.Create(folder["positions.xyz"]),
            forces = File.Create(folder["forces.xyz"]);
        XyzTrajectory.Write(positions, samples.Frames().Select(modes.Geometry.At));
        XyzTrajectory.WriteForces(forces, modes.Geometry, SiliconFrames.Forces(samples));
    }

    [Benchmark]
    public Anharmonicity Analyse() => new(modes, Snapshots());

    [GlobalCleanup]
    public void ShowMemory()
    {
        var (seen, bytes) = (0, 0L);
        _ = new Anharmonicity(modes, Snapshots(), onFrame: (_, _) =>
            bytes = ++seen == Frames ? GC.GetTotalMemory(forceFullCollection: true) : bytes
        );
        Console.WriteLine($"// In use at frame {Frames}: {bytes / 1024} KB");
        Dispose();
    }

    public void Dispose()
    {
        folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private IEnumerable<Snapshot> Snapshots() =>
        FrameFiles
            .Read(folder["positions.xyz"], Quantity.Positions)
            .Zip(FrameFiles.Read(folder["forces.xyz"], Quantity.Forces), (frame, other) =>
                new Snapshot(frame.Positions) { Forces = other.Forces }
            );
}

internal static class SiliconFrames
{
    public static SymmetricScan Scan(int cubes) =>
        SymmetricScan.Cartesian(
            Geometry.Of(
                new CellSet(Structures.Silicon(), IntMat3.Diagonal(cubes, cubes, cubes), Mat3.Identity).Supercell
            ),
            0.003
        );

    public static IEnumerable<ImmutableArray<Vec3>> Forces(FrameSeries series) =>
        series
            .Frames()
            .Select(positions => StillingerWeber.Silicon.Evaluate(series.Geometry.At(positions).ToCrystal()).Forces);
}
