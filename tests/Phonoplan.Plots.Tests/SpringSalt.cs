using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Plots.Tests;

/// <summary>Rock salt held together by springs, as something to draw.</summary>
internal static class SpringSalt
{
    public static DynamicalMatrix Dynamical { get; } = Build();

    /// <summary>Γ to X, and after a jump L to Γ.</summary>
    public static BandStructure Bands { get; } =
        BandStructure.Compute(
            Dynamical,
            BandPath.Through(
                [
                    [default, new(0.5, 0, 0.5)],
                    [new(0.5, 0.5, 0.5), default],
                ],
                21,
                ["GAMMA", "X", "L", @"$\Gamma$"]
            )
        );

    public static PhononMesh Mesh { get; } =
        new(Dynamical, QGrid.GammaCentred(Dynamical.Primitive.Lattice, new(8, 8, 8)));

    private static DynamicalMatrix Build()
    {
        var cells = new CellSet(Structures.RockSalt(), IntMat3.Identity, Structures.FaceCentred);
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        IForceModel springs = new CentralSprings(cells.Supercell, cutoff: 4.2, distance => distance < 3 ? 0.7 : 0.08);
        return new(
            FiniteDifferences.Harmonic(
                cells,
                symmetry,
                springs.Evaluate(cells.Supercell, SystematicDisplacements.Generate(cells, symmetry))
            )
        );
    }
}
