using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Numerics;
using Phonoplan.Testing;

namespace Phonoplan.Benchmarks;

/// <summary>Reads a phonopy_params.yaml of random displacements. The peak memory of the process is printed at the end.</summary>
public class ParameterFileBenchmarks
{
    private readonly string path = Path.Combine(Path.GetTempPath(), $"{Path.GetRandomFileName()}.yaml");

    [Params(10, 100)]
    public int Megabytes { get; set; }

    [GlobalSetup]
    public void Write()
    {
        const int BytesPerAtom = 150;
        var cells = new CellSet(Structures.RockSalt(), IntMat3.Diagonal(4, 4, 4), Structures.FaceCentred);
        var one = RandomDisplacements.Generate(cells.Supercell.Count, new(Count: 1)).Cells[0];
        var repeated = Enumerable.Repeat(
            one with
            {
                Forces = [.. one.Moves.Select(move => -3 * move.Vector)],
            },
            Megabytes * 1_000_000 / (BytesPerAtom * cells.Supercell.Count)
        );
        using var file = File.Create(path);
        new PhonopyDocument(cells) { Displacements = new(cells.Supercell.Count, [.. repeated]) }.Write(file);
    }

    [Benchmark]
    public int Read() => PhonopyFile.Read(path).Displacements!.Cells.Length;

    [GlobalCleanup]
    public void Report()
    {
        using var process = Process.GetCurrentProcess();
        Console.WriteLine(
            $"// File of {new FileInfo(path).Length / 1_000_000} MB; peak working set {process.PeakWorkingSet64 / 1_000_000} MB"
        );
        File.Delete(path);
    }
}
