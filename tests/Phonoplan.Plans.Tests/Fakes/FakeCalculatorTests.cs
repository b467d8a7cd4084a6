using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Plans.Fakes;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Plans.Tests.Fakes;

public class FakeCalculatorTests
{
    private static readonly PairPotential Morse = PairPotential.Morse(
        depth: 0.4,
        alpha: 1.3,
        bondLength: 2.8,
        cutoff: 4.5
    );
    private static readonly Crystal Sample = FakeCrystals.Random(seed: 1, atoms: 4);

    [Test]
    public void RandomCrystals_FollowTheSeedAndKeepAtomsApart([Values(1, 2, 7, 40)] int atoms)
    {
        var crystal = FakeCrystals.Random(5, atoms);
        Assert.That(
            FakeCrystals.Random(5, atoms).Atoms,
            Is.EqualTo(crystal.Atoms).And.Not.EqualTo(FakeCrystals.Random(6, atoms).Atoms)
        );
        var neighbours = new NeighbourList(crystal, 1.7);
        Assert.That(Enumerable.Range(0, atoms).Select(atom => neighbours[atom].Length), Is.All.Zero);
    }

    [Test]
    public void OtherDescriptions_DifferButHaveTheSameEnergy()
    {
        foreach (var other in new[] { Sample.Rotated(1), Sample.Shifted(1), Sample.Reordered(1) })
        {
            Assert.That(
                Enumerable
                    .Range(0, 4)
                    .Max(atom => (other.CartesianPosition(atom) - Sample.CartesianPosition(atom)).Length),
                Is.GreaterThan(0.1)
            );
            Assert.That(Morse.Evaluate(other).Energy, Is.EqualTo(Morse.Evaluate(Sample).Energy).Within(1e-12)); // Rounding only.
        }
    }

    [Test]
    public void Noise_HasItsDeviationWhateverTheOrderOfCalls()
    {
        var (crystal, noisy) = (FakeCrystals.Random(2, 300), ForceFault.Noise(0.01).Apply(Morse, seed: 3));
        var forces = noisy.Evaluate(crystal).Forces;
        double rms = Math.Sqrt(forces.Zip(Morse.Evaluate(crystal).Forces, (a, b) => (a - b).Dot(a - b)).Average() / 3);
        Assert.That(rms, Is.EqualTo(0.01).Within(8).Percent); // 900 draws scatter by 2.4%.
        noisy.Evaluate(Sample);
        Assert.That(noisy.Evaluate(crystal).Forces, Is.EqualTo(forces));
    }

    [Test]
    public void EachFault_DoesWhatItSays()
    {
        static Vec3[] With(ForceFault fault) => [.. fault.Apply(Morse).Evaluate(Sample).Forces];
        Vec3[] clean = [.. Morse.Evaluate(Sample).Forces];
        Assert.That(With(ForceFault.Drift(0.1)).Aggregate((a, b) => a + b).Length, Is.EqualTo(0.4).Within(1e-12));
        Assert.That(With(ForceFault.NotANumber).Count(force => !force.IsFinite), Is.EqualTo(1));
        Assert.That(With(ForceFault.Truncation), Has.Length.LessThan(4).And.SubsetOf(clean));
        Assert.That(With(ForceFault.WrongOrder), Is.EquivalentTo(clean).And.Not.EqualTo(clean));
        Assert.That(() => With(ForceFault.TimeOut), Throws.TypeOf<TimeoutException>());
    }

    [Test]
    public void ARecording_ReplaysFromItsFile()
    {
        using var folder = new ScratchFolder();
        var recording = new ForceRecording();
        var real = recording.Record(Morse).Evaluate(Sample);
        using (var file = File.Create(folder["forces.yaml"]))
            recording.Write(file);
        var replayed = ForceRecording
            .Read(folder["forces.yaml"])
            .Evaluate(Changed(atom => atom with { Position = atom.Position + new Vec3(1, 0, -2) }));
        Assert.That(replayed.Energy, Is.EqualTo(real.Energy));
        Assert.That(replayed.Forces.Zip(real.Forces, (a, b) => (a - b).MaxAbs), Is.All.LessThan(1e-12)); // Twelve decimals are written.
    }

    [Test]
    public void AMiss_IsExplained()
    {
        var recording = new ForceRecording();
        string Miss(Crystal crystal) => Assert.Throws<RefusalException>(() => recording.Evaluate(crystal))!.Cause;
        Assert.That(Miss(Sample), Does.Contain("empty"));
        recording.Record(Morse).Evaluate(Sample);
        Assert.That(Miss(Structures.Silicon()), Does.Contain($"it is Si8, and the recording holds {Sample.Formula}"));
        Assert.That(Miss(Sample.Rotated(1)), Does.Contain("lattice vectors"));
        Assert.That(Miss(Sample.Reordered(1)), Does.Contain("the same atoms are recorded, but in another order"));
        Assert.That(
            Miss(Sample.Displace([default, default, new(0.03, 0, 0), default])),
            Does.Contain("1 of 4 atoms lie elsewhere, atom 3 furthest, by 0.03 Å")
        );
    }

    private static Crystal Changed(Func<Atom, Atom> change) => new(Sample.Lattice, Sample.Atoms.Select(change));
}
