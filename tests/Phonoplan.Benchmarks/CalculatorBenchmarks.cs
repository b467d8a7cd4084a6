using BenchmarkDotNet.Attributes;
using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Numerics;

namespace Phonoplan.Benchmarks;

/// <summary>Reading forces from a vasprun.xml that is mostly projected densities of states, as large ones are.</summary>
public class CalculatorBenchmarks
{
    private const string Padding = "       <r>   -10.5432     0.0012     0.0034     0.0056     0.0078     0.0090 </r>";

    private readonly string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());

    [Params(10, 100)]
    public int Megabytes { get; set; }

    [GlobalSetup]
    public void WriteFile() =>
        File.WriteAllLines(
            path,
            [
                "<modeling><array name=\"atomtypes\"><rc><c>1</c><c>Al</c><c>26.98</c><c>3</c><c>PAW Al</c></rc></array><structure>",
                "<varray name=\"basis\"><v>3 0 0</v><v>0 3 0</v><v>0 0 3</v></varray><varray name=\"positions\"><v>0 0 0</v></varray></structure>",
                "<varray name=\"forces\"><v>0 0 0</v></varray>",
                .. Enumerable.Repeat(Padding, Megabytes * 1_000_000 / Padding.Length),
                "</modeling>",
            ]
        );

    [GlobalCleanup]
    public void DeleteFile() => File.Delete(path);

    [Benchmark]
    public int Vasprun() => CalculatorRegistry.Of("vasp").ReadOutputs(path, new Lattice(3 * Mat3.Identity)).Count;
}
