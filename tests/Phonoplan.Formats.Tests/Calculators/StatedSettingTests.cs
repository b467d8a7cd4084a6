using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;
using static Phonoplan.Formats.Tests.Calculators.SampleRun;

namespace Phonoplan.Formats.Tests.Calculators;

/// <summary>What a file states is used, and reaches its supercells.</summary>
public class StatedSettingTests
{
    private const string Box = "#\n2 atoms\n1 atom types\n0 3 xlo xhi\n0 3 ylo yhi\n0 3 zlo zhi\nMasses\n1 52 # Cr\n";
    private const string Mesh = "NPT= 781 R0=0.00005 RMT= 2.2 Z: 24.0\nLOCAL ROT MATRIX: 1 0 0\n0 1 0\n0 0 1\n";
    private static readonly IntMat3 Skewed = IntMat3.From([1, 1, 0, -1, 1, 0, 1, 0, 2]);

    [TestCase("elk", "avec\n6 0 0\n0 6 0\n0 0 6\natoms\n1\n'Cr.in'\n2\n0 0 0 0 0 0.01\n.5 .5 .5 0 0 -0.01\n")]
    [TestCase("fleur", "Cr\n1 0 0\n0 1 0\n0 0 1\n6\n1 1 1\n2\n24 0 0 0 : 1.0\n24 .5 .5 .5 : -1.0\n")]
    [TestCase("lammps", Box + "Atoms # spin\n1 1 0 0 0 0 0 2 1\n2 1 1.5 1.5 1.5 0 0 -2 1\n")]
    [TestCase(
        "siesta",
        "%block ChemicalSpeciesLabel\n1 24 Cr\n%endblock\nLatticeConstant 6 Bohr\n"
            + "%block DM.InitSpin\n2 -\n1 +\n%endblock\n"
            + "%block AtomicCoordinatesAndAtomicSpecies\n0 0 0 1\n3 3 3 1\n%endblock\n"
    )]
    public void InitialSpins_GiveTheMagneticOrder_AndReachTheSupercell(string calculator, string text) =>
        Assert.That(
            RoundTrip(calculator, text)
                .Crystal.Atoms.Select(atom => Math.CopySign(atom.Moment!.Vector.Length, atom.Moment.Vector.Z)),
            Is.EqualTo([1, 1, 1, 1, -1, -1, -1, -1]).Within(1e-12)
        );

    [TestCase("extxyz", "2\nLattice=\"3 0 0 0 3 0 0 0 3\"\nCr1 0 0 0\nCr2 1.5 1.5 1.5\n")]
    [TestCase(
        "wien2k",
        "Cr\nP LATTICE,NONEQUIV.ATOMS: 2\nMODE OF CALC=NREL\n6 6 6 90 90 90\n"
            + $"X=0 Y=0 Z=0\nMULT= 1\nCr1 {Mesh}X=.5 Y=.5 Z=.5\nMULT= 1\nCr 2 {Mesh}"
    )]
    public void NumberedNames_ReachTheSupercell(string calculator, string text)
    {
        var back = RoundTrip(calculator, text);
        Assert.That(
            string.Concat(back.Crystal.Atoms.Select(atom => atom.Label)),
            Is.EqualTo("Cr1Cr1Cr1Cr1Cr2Cr2Cr2Cr2")
        );
        Assert.That(back.Template, Is.EqualTo(calculator == "wien2k" ? "NREL" : null));
    }

    [Test]
    public void Aims_KeepsInitialCharges() =>
        Assert.That(
            RoundTrip(
                "aims",
                "lattice_vector 3 0 0\nlattice_vector 0 3 0\nlattice_vector 0 0 3\n"
                    + "atom 0 0 0 Cr\natom 1 1 1 Cr\ninitial_charge 2\n"
            ).SiteSettings,
            Is.EqualTo([null, null, null, null, "2.0", "2.0", "2.0", "2.0"])
        );

    [TestCase("0.5000000001", "Cr")]
    [TestCase("-0.5", "Cr1")]
    public void Lammps_KeepsTheMoleculeAndChargeOfEachAtom(string charge, string label)
    {
        var back = RoundTrip("lammps", Box + $"Atoms # full/kk\n1 7 1 0.5 0 0 0\n2 9 1 {charge} 1.5 1.5 1.5\n");
        LammpsSite[] sites =
        [
            new(0, 7, 0.5),
            new(0, 9, double.Parse(charge, System.Globalization.CultureInfo.InvariantCulture)),
        ];
        Assert.That(back.Lammps!.Sites, Is.EqualTo(sites.SelectMany(site => Enumerable.Repeat(site, 4))));
        Assert.That(back.Crystal.Atoms[^1].Label, Is.EqualTo(label));
    }

    [TestCase("units = lj", "Atoms\n1 1 0 0 0\n2 1 1 1 1\n", "no known size")]
    [TestCase("", "Atoms\n1 1 1 0 0 0\n2 1 1 1 1 1\n", "charges or")]
    [TestCase("", "Atoms # atomic\n1 1 0.5 0 0 0\n2 1 0.5 1 1 1\n", "5 columns")]
    [TestCase("", "Atoms # sphere\n1 1 1 1 0 0 0\n2 1 1 1 1 1 1\n", "sphere is not supported")]
    public void Lammps_UnclearUnitsOrColumns_AreRefused(string title, string atoms, string message) =>
        Assert.That(Refusal(() => RoundTrip("lammps", title + Box + atoms)), Does.Contain(message));

    [Test]
    public void Wien2k_PositionsPrintedForBothSpins_CountOnce()
    {
        using var run = new SampleRun("wien2k");
        string[] lines = run.Output(run.Displaced(0)).Split('\n');
        var doubled = lines.SelectMany(line =>
            Enumerable.Repeat(line, line.StartsWith(":POS", StringComparison.Ordinal) ? 2 : 1)
        );
        ImmutableArray<Vec3> Forces(IEnumerable<string> text) =>
            run.Collector.Read(run.Folder.Write("scf", string.Join('\n', text)), Displacements.Cells[0]).Forces;
        Assert.That(Forces(doubled), Is.EqualTo(Forces(lines)));
    }

    [TestCase("vasp", "\"NELM\"> 60", "\"NELM\"> 2")]
    [TestCase("outcar", " position of", " EDIFF  = 0.0E+00\n total energy-change (2. order) :-0.3E-04\n position of")]
    public void Vasp_UnconvergedRun_IsRefusedThoughEdiffPrintsAsZero(string format, string good, string bad)
    {
        using var run = new SampleRun(format);
        string text = run.Output(run.Displaced(0)).Replace("\"EDIFF\"> 0.00000001", "\"EDIFF\"> 0.00000000");
        void Read(string output) => run.Collector.Read(run.Folder.Write("out", output), Displacements.Cells[0]);
        Read(text);
        Assert.That(Refusal(() => Read(text.Replace(good, bad))), Does.Contain("did not converge"));
    }

    [TestCase("")]
    [TestCase("14.4\n")]
    public void Born_WithThreeRowsForATensor_IsToldTheLayout(string factor)
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("BORN", factor + "2 0 0\n0 2 0\n0 0 2\n0 0 0\n0 0 0\n0 0 0\n");
        var symmetry = CrystalSymmetry.Find(Structures.PrimitiveSilicon());
        Assert.That(Refusal(() => BornFile.Read(path, symmetry)), Does.Contain("nine numbers on one line"));
    }

    [Test]
    [Category("Abinit")]
    public void Abinit_AcceptsASupercellAsWritten_ButNotWithoutEitherSwitch()
    {
        using var run = new SampleRun(
            "abinit",
            Supercells.Build(Structures.PrimitiveSilicon(), IntMat3.From([5, 0, 0, 0, 1, 0, 0, 0, 1]))
        );
        string[] lines = File.ReadAllLines(run.Save(run.Supercell));
        ProgramResult DryRun(IEnumerable<string> structure)
        {
            const string Settings =
                "ecut 2 ngkpt 1 1 1 shiftk 0 0 0 toldfe 1e-3\n"
                + "pp_dirpath \"/usr/share/abinit/psp\"\npseudos \"14si.pspnc\"\n";
            run.Folder.Write("run.abi", Settings + string.Join('\n', structure) + "\n");
            return Outside.Run(Outside.Program("abinit"), ["run.abi", "--dry-run"], run.Folder.Path);
        }

        var written = DryRun(lines);
        Assert.That(written.ExitCode, Is.Zero, written.Output);
        foreach (string check in (string[])["chkprim", "chksymtnons"])
            Assert.That(DryRun(lines.Where(line => !line.Contains(check))).ExitCode, Is.Not.Zero, check);
    }

    // The supercell has one atom displaced, and holds the copies of each atom together.
    private static StructureFile RoundTrip(string calculator, string text)
    {
        using var run = new SampleRun(calculator);
        var source = run.Calculator.ReadStructure(run.Folder.Write("cell", text));
        var supercell = Supercells.Build(source.Crystal, Skewed);
        var move = new DisplacedCell([new(0, new(-0.1, 0.05, -0.02))]);
        return run.Calculator.ReadStructure(run.Save(supercell.Displace(move.ToVectors(supercell.Count)), source));
    }
}
