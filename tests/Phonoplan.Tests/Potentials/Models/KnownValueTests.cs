using System.Globalization;
using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Tests.Potentials.Models;

public class KnownValueTests
{
    // Frozen into a face-centred cubic crystal, a wave along [100] feels F = −mω²u with mω² = 4k (1 − cos qa/2) if longitudinal, else half that.
    [Test]
    public void Springs_GiveTheDispersionOfTheFaceCentredLattice(
        [Values(1, 2, 3)] int periods,
        [Values(0, 1)] int polarization
    )
    {
        const double a = 4,
            stiffness = 1.5;
        var crystal = Structures.FaceCentredCube(a, ("Al", default)).Repeat(3, 1, 1);
        double q = 2 * Math.PI * periods / (3 * a),
            eigenvalue = (polarization == 0 ? 4 : 2) * stiffness * (1 - Math.Cos(q * a / 2));
        Vec3[] wave =
        [
            .. Enumerable
                .Range(0, crystal.Count)
                .Select(i => 0.5 * Math.Cos(q * crystal.CartesianPosition(i).X) * Vec3.Unit(polarization)),
        ];
        var forces = new CentralSprings(crystal, 3, stiffness).Evaluate(crystal.Displace(wave)).Forces;
        Assert.That(forces.Zip(wave, (force, u) => (force + eigenvalue * u).MaxAbs), Is.All.LessThan(1e-12)); // Exact even at 0.5 Å.
    }

    [Test]
    public void Springs_RefuseAnotherCrystal()
    {
        var springs = new CentralSprings(Structures.Silicon(5.4), 3, 1);
        Assert.Throws<RefusalException>(() => springs.Evaluate(Structures.Silicon(5.5)));
        Assert.Throws<RefusalException>(() => springs.Evaluate(Structures.RockSalt(5.4)));
    }

    [Test]
    public void Dimers_HaveTheDepthOfTheWellAtItsMinimum()
    {
        Assert.That(PairPotential.Morse(0.5, 1.4, 2.4, 6).Evaluate(Dimer(2.4)).Energy, Is.EqualTo(-0.5).Within(1e-12));
        Assert.That(
            PairPotential.LennardJones(0.1, 2, 6).Evaluate(Dimer(2 * Math.Pow(2, 1.0 / 6))).Energy,
            Is.EqualTo(-0.1).Within(1e-12)
        );
    }

    [Test]
    public void PairForce_VanishesAsTheCubeOfTheDistanceToTheCutoff()
    {
        static double ForceAt(double gap) => PairPotential.Morse(0.5, 1.4, 2.4, 5).Evaluate(Dimer(5 - gap)).Forces[0].X;
        Assert.That(ForceAt(2e-3) / ForceAt(1e-3), Is.EqualTo(8).Within(0.05)); // The next order is about 2·10⁻³ of it.
    }

    // E = 2ε [12.13188 (σ/d)¹² − 14.45392 (σ/d)⁶] is least at d = 1.0902 σ. The tail that is cut off holds about 10⁻⁴ of it.
    [Test]
    public void LennardJones_ApproachesTheLatticeSum()
    {
        var argon = Structures.Make(1.0902 * Math.Sqrt(2) * 3.4 * Structures.FaceCentred, ("Ar", default));
        Assert.That(
            PairPotential.LennardJones(1, 3.4, 25 * 3.4).Evaluate(argon).Energy,
            Is.EqualTo(-8.6102).Within(2e-3)
        );
    }

    [Test]
    public void StillingerWeber_DiamondHasTwoBondsOfDepthEpsilonPerAtom()
    {
        static double EnergyAt(double a) => StillingerWeber.Silicon.Evaluate(Structures.Silicon(a)).Energy!.Value / 8;
        Assert.That(EnergyAt(5.43095), Is.EqualTo(-2 * 2.1683).Within(1e-8)); // A and B are given to ten digits.
        Assert.That(Math.Min(EnergyAt(5.4305), EnergyAt(5.4315)), Is.GreaterThan(EnergyAt(5.43095)));
    }

    [Test]
    public void StillingerWeber_RefusesOtherElements() =>
        Assert.Throws<RefusalException>(() => StillingerWeber.Silicon.Evaluate(Structures.RockSalt()));

    [Test]
    public void StillingerWeber_AgreesWithLammps()
    {
        var crystal = Structures.Silicon(5.2).Rattle(0.3);
        using var folder = new ScratchFolder();
        folder.Write(
            "Si.sw",
            "Si Si Si 2.1683 2.0951 1.80 21.0 1.20 -0.333333333333333 7.049556277 0.6022245584 4.0 0.0 0.0\n"
        );
        var atoms = crystal
            .Atoms.Select(atom => crystal.Lattice.ToCartesian(atom.Position.Wrap()))
            .Select(r => FormattableString.Invariant($"create_atoms 1 single {r.X} {r.Y} {r.Z}"));
        folder.Write(
            "in",
            $"""
            units metal
            region cell block 0 5.2 0 5.2 0 5.2
            create_box 1 cell
            mass 1 28
            {string.Join('\n', atoms)}
            pair_style sw
            pair_coeff * * Si.sw Si
            run 0
            print $(pe:%.15g) file energy
            write_dump all custom forces fx fy fz modify sort id format float %.15g

            """
        );
        var run = Outside.Run(Outside.Program("lmp"), ["-in", "in"], folder.Path);
        Assert.That(run.ExitCode, Is.Zero, run.Output);

        static double[] Numbers(string text) =>
            [.. text.Trim().Split(' ', '\n').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        var (forces, energy) = StillingerWeber.Silicon.Evaluate(crystal);
        Assert.That(energy, Is.EqualTo(Numbers(folder.Read("energy"))[0]).Within(1e-11)); // Rounding only.
        Assert.That(
            forces.SelectMany(f => f.ToArray()),
            Is.EqualTo(Numbers(folder.Read("forces").Split("fz")[1])).Within(1e-11)
        );
    }

    private static Crystal Dimer(double length) =>
        Structures.Make(20 * Mat3.Identity, ("Ar", default), ("Ar", new(length / 20, 0, 0)));
}
