using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Formats.Tests.Calculators;

/// <summary>Stands in for a program: reads a written supercell, and prints the forces of a Morse potential in that program's layout.</summary>
internal sealed class SampleRun(string format, Crystal? supercell = null) : IDisposable
{
    public static readonly string[] Programs = [.. CalculatorRegistry.All.Select(calculator => calculator.Name)];
    public static readonly string[] Formats = [.. Programs, "outcar"];
    public static readonly string[] WithPositions = [.. Formats.Except(["siesta", "fleur", "dftbp"])];
    public static readonly IForceModel Model = PairPotential.Morse(0.4, 1.3, 2.5, 4.5);

    public static readonly DisplacementSet Displacements = new(
        4,
        [new([new(0, new(0.01, 0.005, 0))]), new([new(2, new(0, -0.004, 0.01))])]
    );

    /// <summary>No symmetry, a general orientation, and one species on both sides of another.</summary>
    public static Crystal Cell { get; } =
        Structures.Make(
            Mat3.From([4.1, 0.2, -0.1, 2.9, 4.6, 0.3, -0.4, 3.7, 5.2]),
            ("Na", new(0.03, 0.01, 0.98)),
            ("Cl", new(0.47, 0.39, 0.21)),
            ("Na", new(0.22, 0.71, 0.63)),
            ("O", new(0.81, 0.17, 0.55))
        );

    public static Crystal LeftHanded { get; } = new(new(Cell.Lattice.Vectors * Mat3.Diagonal(1, -1, 1)), Cell.Atoms);

    public ScratchFolder Folder { get; } = new();

    public ICalculator Calculator { get; } = CalculatorRegistry.Of(format == "outcar" ? "vasp" : format);

    public Crystal Supercell { get; } = supercell ?? Cell;

    public ForceCollector Collector => new(Calculator, Supercell);

    /// <summary>Saves a structure, and returns the path of the file that holds it.</summary>
    public string Save(Crystal crystal, StructureFile? source = null) =>
        Calculator
            .WriteStructure(crystal, Calculator.SupercellName("001"), source)
            .Select(file => Folder.Write(file.Name, file.Text))
            .ToArray()[^1];

    public Crystal Displaced(int index) => Supercell.Displace(Displacements.Cells[index].ToVectors(Supercell.Count));

    public string Output(Crystal crystal)
    {
        var seen = Calculator.ReadStructure(Save(crystal)).Crystal;
        return new SampleOutputs(seen, Model.Evaluate(seen).Forces).Of(format);
    }

    public string[] OutputFiles() =>
        [.. Enumerable.Range(0, 2).Select(i => Folder.Write($"out-{i + 1}", Output(Displaced(i))))];

    public static double Difference(IEnumerable<Vec3> a, IEnumerable<Vec3> b) =>
        a.Zip(b, (x, y) => (x - y).MaxAbs).Max();

    public static string Refusal(Action action) => Assert.Catch<RefusalException>(action)!.Message;

    public void Dispose() => Folder.Dispose();
}
