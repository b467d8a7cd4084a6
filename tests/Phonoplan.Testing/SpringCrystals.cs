using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Testing;

/// <summary>Stable crystals held together by springs, with made-up Born charges, whose phonons take no time to find.</summary>
public static class SpringCrystals
{
    /// <summary>Spring constant in eV/Å² and lattice constant in Å of <see cref="SimpleCubic"/>.</summary>
    public const double Stiffness = 2,
        Spacing = 3;

    /// <summary>One aluminium atom with springs to its six neighbours: three independent chains, of ω² = (4k/m) sin²(πq).</summary>
    public static HarmonicConstants SimpleCubic() =>
        Constants(
            new(Structures.Make(Spacing * Mat3.Identity, ("Al", default)), IntMat3.Diagonal(3, 3, 3), Mat3.Identity),
            3.5,
            _ => Stiffness
        );

    public static HarmonicConstants RockSalt() =>
        Constants(new(Structures.RockSalt(), IntMat3.Diagonal(2, 2, 2), Structures.FaceCentred));

    public static HarmonicConstants Wurtzite(int x = 3, int y = 3) =>
        Constants(new(Structures.Wurtzite(), IntMat3.Diagonal(x, y, 2), Mat3.Identity));

    public static HarmonicConstants Triclinic() =>
        Constants(new(Structures.Triclinic(), IntMat3.From([2, 1, 0, 0, 2, 0, -1, 0, 2]), Mat3.Identity));

    /// <summary>Springs up to a cutoff in Å; by default they soften as 1/r⁴.</summary>
    public static HarmonicConstants Constants(CellSet cells, double cutoff = 5, Func<double, double>? stiffness = null)
    {
        IForceModel model = new CentralSprings(cells.Supercell, cutoff, stiffness ?? (r => 80 / Math.Pow(r, 4)));
        var symmetry = CrystalSymmetry.None(cells);
        return FiniteDifferences.Harmonic(
            cells,
            symmetry,
            model.Evaluate(cells.Supercell, SystematicDisplacements.Generate(cells, symmetry))
        );
    }

    /// <summary>Charges of about ±1, as anisotropic as the crystal's symmetry allows.</summary>
    public static BornCharges Born(Crystal primitive)
    {
        var lopsided = Mat3.From([1, 0.1, -0.05, 0.02, 1.1, 0.08, 0.1, -0.1, 0.9]);
        var charges = primitive.Atoms.Select(atom =>
            (atom.Element == primitive.Atoms[0].Element ? 1.0 : -1.0) * lopsided
        );
        return new BornCharges(Mat3.From([3, 0.2, 0, 0.2, 3.4, -0.1, 0, -0.1, 2.8]), [.. charges]).Symmetrise(
            CrystalSymmetry.Find(primitive)
        );
    }

    /// <summary>The dynamical matrix with those charges.</summary>
    public static DynamicalMatrix Polar(this HarmonicConstants constants, NacMethod method = NacMethod.GonzeLee) =>
        new(constants, Born(constants.Cells.Primitive), method);

    /// <summary>A Γ-centred mesh, reduced by all symmetry or by none.</summary>
    public static PhononMesh Mesh(
        this DynamicalMatrix dynamical,
        Int3 divisions,
        bool reduced = true,
        Vec3 shift = default
    ) =>
        new(
            dynamical,
            QGrid.GammaCentred(dynamical.Primitive.Lattice, divisions, shift),
            reduced ? CrystalSymmetry.Find(dynamical.Primitive) : null,
            reduced
        );
}
