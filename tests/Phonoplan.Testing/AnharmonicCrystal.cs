using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Testing;

/// <summary>A crystal with second- and third-order constants, ready to scatter phonons.</summary>
public sealed record AnharmonicCrystal(DynamicalMatrix Dynamics, CubicConstants Cubic)
{
    /// <summary>The lattice constant at which Stillinger-Weber silicon is at rest, in Å.</summary>
    public const double SiliconLattice = 5.43095;

    private static readonly Lazy<AnharmonicCrystal> SmallSilicon = new(() =>
        StillingerWeberOn(SiliconCells(SiliconLattice))
    );
    private static readonly Lazy<AnharmonicCrystal> Lopsided = new(() =>
        WithRandomCubic(SpringCrystals.Triclinic().Polar())
    );

    /// <summary>Stillinger-Weber silicon in a supercell of 54 atoms, which holds all its interactions.</summary>
    public static AnharmonicCrystal Silicon => SmallSilicon.Value;

    /// <summary>Nine bands, a non-analytic correction and no symmetry. Every triple of atoms has a random third-order constant.</summary>
    public static AnharmonicCrystal Triclinic => Lopsided.Value;

    public static CellSet SiliconCells(double lattice) =>
        new(Structures.PrimitiveSilicon(lattice), IntMat3.Diagonal(3, 3, 3), Mat3.Identity);

    public static AnharmonicCrystal StillingerWeberOn(CellSet cells)
    {
        IForceModel model = StillingerWeber.Silicon;
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        var pairs = model.Evaluate(
            cells.Supercell,
            PairDisplacements.Generate(cells, symmetry, new(0.001, PlusMinus.Always)).Within(cells, 4)
        );
        return new(new(HarmonicOn(cells)), FiniteDifferences.Cubic(cells, symmetry, pairs, 4).Project(symmetry, 4));
    }

    public static HarmonicConstants HarmonicOn(CellSet cells)
    {
        IForceModel model = StillingerWeber.Silicon;
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        var forces = model.Evaluate(
            cells.Supercell,
            SystematicDisplacements.Generate(cells, symmetry, new(0.001, PlusMinus.Always))
        );
        return FiniteDifferences.Harmonic(cells, symmetry, forces).Symmetrise();
    }

    /// <summary>Random third-order constants that are symmetric in their atoms, but ignore the point group.</summary>
    public static AnharmonicCrystal WithRandomCubic(DynamicalMatrix dynamics)
    {
        var (cells, random) = (dynamics.Constants.Cells, new Random(1));
        double[] values =
        [
            .. Enumerable
                .Range(0, 27 * cells.Primitive.Count * cells.Supercell.Count * cells.Supercell.Count)
                .Select(_ => random.NextDouble() - 0.5),
        ];
        return new(dynamics, CubicConstants.FromCompact(cells, values).Symmetrise());
    }

    public ThreePhonons On(int divisions, ScatteringOptions? options = null) =>
        On(new Int3(divisions, divisions, divisions), options);

    public ThreePhonons On(Int3 divisions, ScatteringOptions? options = null) =>
        On(QGrid.GammaCentred(Dynamics.Primitive.Lattice, divisions), options);

    public ThreePhonons On(QGrid grid, ScatteringOptions? options = null) =>
        new(new(Dynamics, grid, CrystalSymmetry.Find(Dynamics.Primitive), options), Cubic);
}
