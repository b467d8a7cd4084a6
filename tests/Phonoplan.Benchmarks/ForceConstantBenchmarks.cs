using BenchmarkDotNet.Attributes;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;
using Phonoplan.Testing;

namespace Phonoplan.Benchmarks;

/// <summary>From forces to constants, for Stillinger-Weber silicon: the perfect 64-atom cell, and a 215-atom one without any symmetry.</summary>
[MemoryDiagnoser]
public class ForceConstantBenchmarks
{
    private static readonly CellSet Perfect = new(
        Structures.Silicon(),
        IntMat3.Diagonal(2, 2, 2),
        Structures.FaceCentred
    );
    private static readonly CrystalSymmetry Cubic = CrystalSymmetry.OfSupercell(Perfect);
    private static readonly Crystal Large = new CellSet(
        Structures.Silicon(),
        IntMat3.Diagonal(3, 3, 3),
        Mat3.Identity
    ).Supercell;
    private static readonly CellSet Vacancy = new(
        new(Large.Lattice, Large.Atoms.Skip(1)),
        IntMat3.Identity,
        Mat3.Identity
    );
    private static readonly CrystalSymmetry None = CrystalSymmetry.None(Vacancy);

    private readonly DisplacementSet singles = WithForces(Perfect, SystematicDisplacements.Generate(Perfect, Cubic));
    private readonly DisplacementSet pairs = WithForces(Perfect, PairDisplacements.Generate(Perfect, Cubic));
    private readonly DisplacementSet random = WithForces(
        Perfect,
        RandomDisplacements.Generate(64, new(100, Distance: 0.03))
    );
    private readonly DisplacementSet vacancySingles = WithForces(
        Vacancy,
        SystematicDisplacements.Generate(Vacancy, None)
    );
    private readonly DisplacementSet vacancyRandom = WithForces(
        Vacancy,
        RandomDisplacements.Generate(215, new(RandomDisplacements.EstimateCount(Vacancy, None, 2)))
    );

    [Benchmark]
    public FitResult FitHarmonic() => ForceConstantFit.Harmonic(Perfect, Cubic, singles);

    [Benchmark]
    public CubicConstants DifferencesOfPairs() => FiniteDifferences.Cubic(Perfect, Cubic, pairs).Symmetrise();

    [Benchmark]
    public FitResult FitCubicToPairs() => ForceConstantFit.HarmonicAndCubic(Perfect, Cubic, pairs);

    [Benchmark]
    public FitResult FitCubicToRandom() => ForceConstantFit.HarmonicAndCubic(Perfect, Cubic, random);

    [Benchmark]
    public FitResult FitVacancyToSingles() => ForceConstantFit.Harmonic(Vacancy, None, vacancySingles);

    [Benchmark]
    public FitResult FitVacancyToRandom() => ForceConstantFit.Harmonic(Vacancy, None, vacancyRandom);

    private static DisplacementSet WithForces(CellSet cells, DisplacementSet set) =>
        ((IForceModel)StillingerWeber.Silicon).Evaluate(cells.Supercell, set);
}
