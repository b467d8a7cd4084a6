using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.ForceConstants;

public class RotationalSumRuleTests
{
    private static readonly CellSet Graphene = new(
        Structures.Make(
            Lattice.FromParameters(new(2.46, 2.46, 15), new(90, 90, 120)).Vectors,
            ("C", new(1.0 / 3, 2.0 / 3, 0)),
            ("C", new(2.0 / 3, 1.0 / 3, 0))
        ),
        IntMat3.Diagonal(5, 5, 1),
        Mat3.Identity
    );

    [Test]
    public void FlexuralBranch_TurnsFromLinearToQuadratic()
    {
        var symmetry = CrystalSymmetry.OfSupercell(Graphene);
        var noisy = Sheet(noise: 0.01).Project(symmetry);
        static double Exponent(HarmonicConstants constants) =>
            Math.Log2(Math.Abs(Flexural(constants, 0.002) / Flexural(constants, 0.001))) / 2;
        Assert.That(Exponent(noisy), Is.EqualTo(1).Within(0.02));
        Assert.That(Exponent(noisy.ImposeRotationalSumRules(symmetry)), Is.EqualTo(2).Within(1e-3)); // The next term is smaller by (2πq)².
    }

    [Test]
    public void InvariantModel_IsLeftAsItIs()
    {
        var exact = Sheet(noise: 0);
        Assert.That(
            Samples.Difference(
                exact.ImposeRotationalSumRules(CrystalSymmetry.OfSupercell(Graphene)).Compact,
                exact.Compact
            ),
            Is.LessThan(1e-10)
        );
    }

    [Test]
    public void RigidRotationOfAClusterAboutAnyAtom_GivesItNoForce()
    {
        var (cells, symmetry) = Samples.WithSymmetry(
            new(Structures.Triclinic(), IntMat3.Diagonal(3, 3, 2), Mat3.Identity)
        );
        var constants = Samples.NoisyHarmonic(cells).ImposeRotationalSumRules(symmetry, cutoff: 4);
        Vec3 axis = new(0.3, -0.8, 0.5),
            force = default;
        for (int atom = 0; atom < cells.Supercell.Count; atom++)
            force +=
                constants.Block(1, atom) * axis.Cross(cells.Primitive.Lattice.ToCartesian(cells.Images[1, atom][0]));
        var (bornHuang, huang) = constants.RotationalViolation();
        Assert.That(new[] { force.Length, bornHuang, huang, constants.Drift() }, Has.All.LessThan(1e-9)); // Rounding; the noise gave about 10.
    }

    // Springs in the plane, and the bending energy ½ Σ_i (Σ_neighbours z_j − 3 z_i)² out of it.
    private static HarmonicConstants Sheet(double noise)
    {
        var symmetry = CrystalSymmetry.OfSupercell(Graphene);
        IForceModel springs = new CentralSprings(Graphene.Supercell, cutoff: 2.6, stiffness: 10);
        double[] values = FiniteDifferences
            .Harmonic(
                Graphene,
                symmetry,
                springs.Evaluate(Graphene.Supercell, SystematicDisplacements.Generate(Graphene, symmetry))
            )
            .Compact.ToArray();
        int count = Graphene.Supercell.Count;
        static double Laplacian(int i, int j) =>
            i == j ? -3
            : Graphene.Distance(i, j) < 1.5 ? 1
            : 0;
        for (int pair = 0; pair < 2 * count; pair++)
            values[9 * pair + 8] += Enumerable
                .Range(0, count)
                .Sum(k => Laplacian(Graphene.Representatives[pair / count], k) * Laplacian(k, pair % count));
        return HarmonicConstants.FromCompact(
            Graphene,
            [.. values.Zip(Samples.Noise(values.Length), (value, error) => value + noise * error)]
        );
    }

    // The lower eigenvalue of the zz block at (q, 0, 0), which the mirror plane sets apart from the rest.
    private static double Flexural(HarmonicConstants constants, double q)
    {
        var sums = new Complex[2];
        for (int atom = 0; atom < Graphene.Supercell.Count; atom++)
            foreach (var image in Graphene.Images[0, atom])
                sums[Graphene.PrimitiveOf(atom)] += Complex.FromPolarCoordinates(
                    constants.Block(0, atom)[2, 2] / Graphene.Images[0, atom].Length,
                    2 * Math.PI * q * image.X
                );
        return sums[0].Real - sums[1].Magnitude;
    }
}
