using BenchmarkDotNet.Attributes;
using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;
using Phonoplan.Testing;

namespace Phonoplan.Benchmarks;

/// <summary>The symmetry search on rock salt, from the cube of 8 atoms to a supercell of 2,744.</summary>
public class SymmetryBenchmarks
{
    private readonly CellSet cells = new(Structures.RockSalt(), IntMat3.Diagonal(7, 7, 7), Structures.FaceCentred);

    [Benchmark]
    public SpaceGroup NameTheGroup() => SpaceGroup.Find(cells.UnitCell);

    [Benchmark]
    public int AllPermutationsOfASupercell()
    {
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        return Enumerable.Range(0, symmetry.Operations.Length).Sum(operation => symmetry.Permutation(operation)[0]);
    }

    /// <summary>The worst case: every translation nearly fits.</summary>
    [Benchmark]
    public CrystalSymmetry SupercellWithAVacancy() =>
        CrystalSymmetry.Find(new(cells.Supercell.Lattice, cells.Supercell.Atoms.RemoveAt(700)));
}
