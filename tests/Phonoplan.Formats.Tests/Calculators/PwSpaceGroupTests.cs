using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Symmetry;
using static Phonoplan.Formats.Tests.Calculators.SampleRun;

namespace Phonoplan.Formats.Tests.Calculators;

/// <summary>space_group and ATOMIC_POSITIONS crystal_sg of pw.x.</summary>
public class PwSpaceGroupTests
{
    private const string Size = "celldm=18, 1.2, 1.4, 0.2, -0.3, 0.1",
        General = "0.0713 0.1931 0.3377";

    [TestCase("10", "2m 0.41 0.27")]
    [TestCase("14", "4e 0.41 0.27 0.1")]
    [TestCase("15", "0 0 0")]
    [TestCase("15, uniqueb=.true.", "4e 0.41")]
    [TestCase("40", "4b 0.41 0.27")]
    [TestCase("63", "4c 0.41 1 1 0")]
    [TestCase("70, origin_choice=2", "8a")]
    [TestCase("141, origin_choice=2", "16g 0.41")]
    [TestCase("146, rhombohedral=.false.", "3a 0.41")]
    [TestCase("167", "6e 0.41")]
    [TestCase("194", "1/3 2/3 1/4")]
    [TestCase("206", "24d 0.41")]
    [TestCase("227", "8a")]
    [Category("QuantumEspresso")]
    public void CellAndAtoms_AreThoseOfPw(string group, string site)
    {
        using var folder = new ScratchFolder();
        string input = folder.Write("pw.in", Input($"{group}, {Size}", General, site));
        var header = new EspressoHeader();
        using var output = TextSource.FromString(
            Outside.Run(Outside.Program("pw.x"), ["-i", input], folder.Path).Output,
            "pw.out"
        );
        foreach (var line in output.Lines())
            header.Take(line, output);

        var (ours, theirs) = (PwInput.Read(input).Crystal, header.Geometry(decimals: 6));
        Assert.That((ours.Lattice.Vectors - theirs.Lattice!.Vectors).MaxAbs, Is.LessThan(1e-5)); // Six decimals of alat.
        Assert.That(AtomMatch.Find(theirs, header.Atoms, ours).Mismatch, Is.Empty);
    }

    [TestCase("227, A=5.43", "8a", 2, 48)]
    [TestCase("227, origin_choice=2, A=5.43", "1/8 1/8 1/8", 2, 48)]
    [TestCase("136, A=4.6, C=3", "4f 0.3", 4, 16)]
    [TestCase("194, A=3, C=5", "0.333333 0.666667 0.25", 2, 24)]
    [TestCase("166, rhombohedral=.false., A=4.7, cosAB=0.54", "6c 0.23", 2, 12)]
    public void KnownCrystal_HasItsAtomsAndExactSymmetry(string group, string site, int atoms, int operations)
    {
        var crystal = Read(group, site);
        Assert.That(
            (crystal.Count, CrystalSymmetry.Find(crystal, 1e-9).Operations.Length),
            Is.EqualTo((atoms, operations))
        );
    }

    [TestCase("231, A=5", "1a", "no space group 231")]
    [TestCase("227, A=5, ibrav=1", "8a", "has ibrav = 2")]
    [TestCase("227, A=5, uniqueb=.true.", "8a", "would take it for origin_choice = 2")]
    [TestCase("227, A=5", "4a", "multiplicity 8")]
    [TestCase("227, A=5", "8z", "no Wyckoff position 8z")]
    [TestCase("227, A=5", "32e", "must be 1")]
    [TestCase("227, A=5", "8a 0.125 0.125 0.125", "must be 0")]
    [TestCase("194, A=3, C=5", "0.333 0.667 0.25", "near a special position")]
    [TestCase("166, rhombohedral=.false., A=4, C=12", "3a", "angle of its rhombohedral cell")]
    [TestCase($"51, {Size}", "4h 0.2", "departs from the International Tables")]
    [TestCase($"13, {Size}", "2e 0.2", "departs from the International Tables")]
    public void AmbiguousInput_IsRefusedWithItsCause(string group, string site, string message) =>
        Assert.That(Refusal(() => Read(group, site)), Does.Contain(message));

    private static Crystal Read(string group, string site)
    {
        using var folder = new ScratchFolder();
        return PwInput.Read(folder.Write("pw.in", Input(group, site))).Crystal;
    }

    private static string Input(string group, params string[] sites) =>
        "&control\n nstep=0, pseudo_dir='/usr/share/espresso/pseudo'\n/\n"
        + $"&system\n space_group={group}, nat={sites.Length}, ntyp=1, ecutwfc=0.5, nosym=.true.\n/\n&electrons\n/\n"
        + $"ATOMIC_SPECIES\nSi 28.0855 Si.pz-vbc.UPF\nATOMIC_POSITIONS crystal_sg\nSi {string.Join("\nSi ", sites)}\nK_POINTS gamma\n";
}
