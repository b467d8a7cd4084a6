using BenchmarkDotNet.Attributes;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Potentials.Polynomial;
using Phonoplan.Testing;

namespace Phonoplan.Benchmarks;

/// <summary>The default model of 8,283 terms on 20 rattled supercells of 64 atoms.</summary>
[MemoryDiagnoser]
public class PotentialBenchmarks
{
    private static readonly Crystal Supercell = Supercells.Build(Structures.RockSalt(), IntMat3.Diagonal(2, 2, 2));
    private static readonly PolynomialModel Model = PolynomialModel.For(Supercell);

    private readonly PolynomialPotential potential = new(Model, Enumerable.Repeat(1e-3, new FeatureList(Model).Count));

    private readonly DisplacementSet dataset = ((IForceModel)PairPotential.Morse(0.2, 1.2, 3, 6)).Evaluate(
        Supercell,
        RandomDisplacements.Generate(Supercell.Count, new(20, Distance: 0.03))
    );

    [Benchmark]
    public DisplacementSet Evaluate() => potential.Evaluate(Supercell, dataset);

    [Benchmark]
    public TrainingResult Train() => PolynomialTraining.Train(Model, TrainingData.Split(Supercell, dataset));
}
