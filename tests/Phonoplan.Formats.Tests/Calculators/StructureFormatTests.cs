using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Numerics;
using static Phonoplan.Formats.Tests.Calculators.SampleRun;

namespace Phonoplan.Formats.Tests.Calculators;

public class StructureFormatTests
{
    private static IEnumerable<TestCaseData> Spellings =>
        SampleStructures.All.Select(s =>
            new TestCaseData(s.Calculator, s.Text).SetArgDisplayNames(s.Calculator, s.Form)
        );

    [TestCaseSource(nameof(Spellings))]
    public void EverySpelling_GivesTheSameCrystal(string calculator, string text)
    {
        var crystal = Read(calculator, text).Crystal;
        Assert.That((crystal.Lattice.Vectors - Mat3.Diagonal(4, 5, 6)).MaxAbs, Is.LessThan(1e-6)); // A struct file has six decimals.
        Assert.That(crystal.Formula, Is.EqualTo("NaCl"));
        Assert.That(
            Difference(crystal.Atoms.Select(atom => atom.Position), [default, new(0.5, 0.25, 0.5)]),
            Is.LessThan(1e-8)
        );
    }

    [TestCaseSource(nameof(Spellings))]
    public void WrittenSupercell_ReadsBack_WithItsSpeciesData(string calculator, string text)
    {
        using var run = new SampleRun(calculator);
        var source = Read(calculator, text);
        var supercell = Supercells.Build(source.Crystal, IntMat3.From([1, 1, 0, -1, 1, 0, 3, 0, 2]));
        var back = run.Calculator.ReadStructure(run.Save(supercell, source));
        Assert.That(
            AtomMatch.Find(ReportedGeometry.Of(back.Crystal), back.Crystal.Count, supercell).Mismatch,
            Is.Empty
        );
        Assert.That(back.Species, Is.EqualTo(source.Species));
        Assert.That(back.Template ?? "", Is.EqualTo(source.Template ?? ""));
    }

    [TestCase("vasp", "0.5 0.25 0.5", "0,5 0,25 0,5", ":10: the position is written '0,5', with a decimal comma")]
    [TestCase("vasp", "1.0", "1,5", ":2: the scale factor is written '1,5', with a decimal comma")]
    [TestCase("vasp", "Na Cl\n", "", "names no species")]
    [TestCase("vasp", "Na Cl", "Na Salt", ":6: the species 'Salt' does not name an element")]
    [TestCase("vasp", "1 1\n", "1 2\n", "before the position of atom 3 of 3")]
    [TestCase("vasp", "0 0 0\n0.5", "0 0 0\n0.1 0.1 0.1\n0.5", ":11: there are more positions")]
    [TestCase("vasp", "1 1\n", "150000 150000\n", "limit")]
    [TestCase("vasp", "Direct\n", "", "Direct or Cartesian")]
    [TestCase("vasp", "0.5 0.25 0.5", "1 0 0", "overlap")]
    [TestCase("qe", "A=4", "A=4,1", "decimal comma")]
    [TestCase("qe", "nat=2", "nat=3", "2 rows, but nat = 3")]
    [TestCase("qe", "ibrav=8", "ibrav=15", "no lattice ibrav = 15")]
    [TestCase("qe", "B=5,", "", "celldm(2)")]
    [TestCase("qe", "A=4", "celldm(1)=7, A=4", "both celldm and A")]
    [TestCase("qe", "crystal", "crystal_sg", "need each other")]
    [TestCase("qe", "Cl 0.5", "K 0.5", "not in ATOMIC_SPECIES")]
    [TestCase("abinit", "acell 4", "acell 4,1", "decimal comma")]
    [TestCase("abinit", "xred", "xred2", "dataset")]
    [TestCase("abinit", "natom 2", "natom 1", "typat needs 1 values")]
    [TestCase("abinit", "natom 2", "natom 2 spgroup 69 brvltt -1", "brvltt -1")]
    [TestCase("abinit", "natom 2", "natom 2 natrd2 1", "natrd2 is not supported")]
    [TestCase("abinit", "natom 2", "natom 2 scalecart 3*1 angstrom", "unit after scalecart")]
    [TestCase("abinit", "xred", "include \"axes.inc\"\nxred", "'axes.inc' is missing")]
    [TestCase("abinit", "xred", "include \"cell\"\nxred", "twice")]
    [TestCase("fleur", "&kpt", "&input cartesian=t /\n&kpt", "Cartesian positions")]
    [TestCase("siesta", "0.1 nm", "0.1", "no known unit")]
    [TestCase(
        "siesta",
        "%block Chemical_Species_Label",
        "%include cell\n%block Chemical_Species_Label",
        "includes itself"
    )]
    [TestCase("lammps", "22.99 # Na", "1.0", "element of atom type 1 is unknown")]
    [TestCase("lammps", "2 atoms", "2 atoms\n1 bonds", "bonds")]
    public void AmbiguousOrBrokenFile_IsRefusedWithItsCause(string calculator, string good, string bad, string message)
    {
        string text = SampleStructures.All.First(sample => sample.Calculator == calculator).Text;
        Assert.That(Refusal(() => Read(calculator, text.Replace(good, bad))), Does.Contain(message));
    }

    [TestCase("21.994", 21.994, 0)]
    [TestCase("1.0", 22.98976928, 1)]
    [TestCase("-1", 22.98976928, 1)]
    public void Espresso_UsesAnIsotopesMass_ButNoPlaceholder(string given, double used, int warnings)
    {
        var file = Read("qe", SampleStructures.Pw.Replace("22.98976928", given));
        Assert.That((file.Crystal.Atoms[0].Mass, file.Warnings.Length), Is.EqualTo((used, warnings)));
    }

    [TestCase("Os", "O.pbe.UPF", "O")]
    [TestCase("Fe1", "fe_pbe.UPF", "Fe")]
    [TestCase("Fea", "iron.UPF", "Fe")]
    [TestCase("C_h", "pseudo.UPF", "C")]
    [TestCase("D", "H.pz.UPF", "H")]
    public void Espresso_Labels_NameTheirElement(string label, string file, string symbol) =>
        Assert.That(
            Read("qe", SampleStructures.Pw.Replace("Cl.UPF", file).Replace("Cl", label))
                .Crystal.Atoms[1]
                .Element.Symbol,
            Is.EqualTo(symbol)
        );

    [TestCase("nspin=2", -0.5)]
    [TestCase("nspin=1", null)]
    public void Espresso_Antiferromagnet_KeepsItsSublatticesApart(string spin, double? moment)
    {
        string text = SampleStructures
            .Pw.Replace("Cl.UPF", "Na.UPF")
            .Replace("Cl", "Na2")
            .Replace("nat=2", $"nat=2, {spin}, starting_magnetization(1)=0.5, -0.5");
        Assert.That(Read("qe", text).Crystal.Atoms[1].Moment?.Vector.Z, Is.EqualTo(moment));
    }

    [Test]
    public void Poscar_WithoutSpecies_TakesThemFromPotcar()
    {
        using var folder = new ScratchFolder();
        folder.Write("POTCAR", "  VRHFIN =K: p6s1\n  VRHFIN =Br: s2p5\n");
        Assert.That(
            Poscar.Read(folder.Write("POSCAR", SampleStructures.Poscar.Replace("Na Cl\n", ""))).Crystal.Formula,
            Is.EqualTo("KBr")
        );
    }

    [Test]
    public void Potcar_OfZirconiumAndXenon_NamesThemDespiteTheLostLetter()
    {
        using var folder = new ScratchFolder();
        folder.Write("POTCAR", "  VRHFIN =r: 4s4p5s4d\n  VRHFIN =X : s2p6\n");
        Assert.That(
            Poscar.Read(folder.Write("POSCAR", SampleStructures.Poscar.Replace("Na Cl\n", ""))).Crystal.Formula,
            Is.EqualTo("ZrXe")
        );
    }

    [Test]
    public void Abinit_ReadsIncludedFiles_AndWhatFollowsAString()
    {
        using var folder = new ScratchFolder();
        folder.Write("axes.inc", "pseudos \"Na.psp8,\n Cl.psp8\" rprim 2 3*0 2 3*0 2\n");
        var lattice = AbinitInput
            .Read(folder.Write("cell", $"include \"axes.inc\"\n{SampleStructures.Abinit}"))
            .Crystal.Lattice;
        Assert.That((lattice.Vectors - Mat3.Diagonal(8, 10, 12)).MaxAbs, Is.LessThan(1e-12));
    }

    [TestCase("tI", -2, 2, 3)]
    [TestCase("oF", 0, 2.5, 3)]
    [TestCase("oI", -2, 2.5, 3)]
    [TestCase("oC", 2, -2.5, 0)]
    public void Fleur_CentredLattice_HasTheFirstVectorOfInpgen(string name, double x, double y, double z)
    {
        var lattice = Read("fleur", $"salt\n&lattice latsys='{name}', a=4, b=5, c=6 /\n1\n11 0 0 0\n").Crystal.Lattice;
        Assert.That((lattice.Vectors[0] / Units.AngstromPerBohr - new Vec3(x, y, z)).MaxAbs, Is.LessThan(1e-12));
    }

    [TestCase("FORCES", "2 0 0 force\n1 0 0 force\n", true, 0)]
    [TestCase("FORCES_SORT", "2 0 0 force\n1 0 0 force\n", true, 0)]
    [TestCase("FORCES", "4 0 0 force\n3 0 0 force\n", false, 1)] // Left from another run.
    public void Fleur_ForcesTakeTheOrderOfForcesSort_OrWarn(string given, string sorted, bool isReordered, int warnings)
    {
        using var folder = new ScratchFolder();
        folder.Write("FORCES", "1\n1 #\n1 0 0 force\n2 0 0 force\n");
        folder.Write("FORCES_SORT", $"1\n1 #\n{sorted}");
        var output = CalculatorRegistry.Of("fleur").ReadOutputs(folder[given], Cell.Lattice)[0];
        Assert.That(
            (output.Forces[0].X > output.Forces[1].X, output.Warnings.Length),
            Is.EqualTo((isReordered, warnings))
        );
    }

    [Test]
    public void Pw_ThatDoubtsItsForces_GivesAWarning()
    {
        using var folder = new ScratchFolder();
        string text =
            "Program PWSCF\nnumber of atoms/cell = 1\nForces acting on atoms\natom 1 type 1 force = 0.1 0 0\n"
            + "SCF correction compared to forces is large: reduce conv_thr to get better values\nJOB DONE.\n";
        Assert.That(
            PwOutput.Read(folder.Write("pw.out", text)).Warnings.Single(),
            Does.Contain("pw.out:5").And.Contain("conv_thr")
        );
    }

    [Test]
    public void CrystalOutput_WithoutItsInput_GivesTheSpinsOfItsOwnTable()
    {
        string table =
            " ATOMIC SPINS SET TO (ATOM, AT. N., SPIN)\n   1  11 1   2  17 0   3  11-1\n   4  17 0\n ALPHA-BETA ELECTRONS LOCKED TO   0\n";
        var crystal = Read("crystal", new SampleOutputs(Cell, new Vec3[4]).CrystalRun() + table).Crystal;
        Assert.That(crystal.Atoms.Select(atom => atom.Moment!.Vector.Z), Is.EqualTo([1, 0, -1, 0]));
    }

    [Test]
    public void Moments_AreWrittenInTheOrderOfTheFile()
    {
        var magnet = new Crystal(Cell.Lattice, Cell.Atoms.WithMoments([new(0, 0, 1), default, new(0, 0, -2), default]));
        var files = SupercellFiles
            .Generate(CalculatorRegistry.Of("vasp"), magnet, Displacements, naming: new(5, "fc2") { Numbers = [3, 12] })
            .ToArray();
        Assert.That(
            files.Select(file => file.Name),
            Is.EqualTo(["SPOSCAR_FC2", "MAGMOM_FC2", "POSCAR_FC2-00003", "POSCAR_FC2-00012"])
        );
        Assert.That(files[1].Text, Is.EqualTo(" MAGMOM = 1.0 -2.0 0.0 0.0\n"));
        Assert.That(
            CalculatorRegistry.Of("crystal").WriteStructure(magnet, "x")[0].Text,
            Does.Contain("ATOMSPIN\n2\n1 1\n3 -1\nGRADCAL")
        );
        foreach (string format in (string[])["abinit", "aims", "extxyz"])
        {
            using var run = new SampleRun(format);
            Assert.That(
                run.Calculator.ReadStructure(run.Save(magnet)).Crystal.Atoms.Select(atom => atom.Moment),
                Is.EqualTo(magnet.Atoms.Select(atom => atom.Moment))
            );
        }
    }

    [Test]
    public void CrystalOutput_GivesTheFinalGeometry_WithSpinsAndConventionalNumbers()
    {
        string Run(Crystal crystal) => new SampleOutputs(crystal, new Vec3[4]).CrystalRun();
        string start = $"ATOMSPIN\n2\n1 1\n3 -1\n{Run(LeftHanded)} CELL OPTIMIZATION - POINT 1\n";
        var file = Read("crystal", $"{start} * OPT END - CONVERGED *\n{Run(Cell)}");
        Assert.That((file.Crystal.Lattice.Vectors - Cell.Lattice.Vectors).MaxAbs, Is.LessThan(1e-12));
        Assert.That(file.Crystal.Atoms.Select(atom => atom.Moment!.Vector.Z), Is.EqualTo([1, 0, -1, 0]));
        Assert.That(
            CalculatorRegistry.Of("crystal").WriteStructure(file.Crystal, "x", file)[1].Text,
            Does.Contain(" 217 ")
        );
        Assert.That(Refusal(() => Read("crystal", start)), Does.Contain("unfinished or did not converge"));
    }

    [TestCase("F", 8, 1)]
    [TestCase("B", 4, 1)]
    [TestCase("CXY", 4, 1)]
    [TestCase("R", 2, 0.28867513459)] // (√3/2) a² c / 3.
    public void Wien2k_CentredCell_HasItsAtomsAndVolume(string type, int atoms, double volume)
    {
        string text = SampleStructures
            .All.First(sample => sample.Calculator == "wien2k")
            .Text.Replace("P   LAT", $"{type, -4}LAT")
            .Replace("9.448631", "7.558905");
        var crystal = Read("wien2k", text).Crystal;
        Assert.That(crystal.Count, Is.EqualTo(atoms));
        Assert.That(crystal.Lattice.Volume / (4 * 4 * 6), Is.EqualTo(volume).Within(1e-6));
    }

    // As phonopy's manual lists them.
    [TestCase("vasp", 15.633302, 14.399652)]
    [TestCase("qe", 108.97077, 2)]
    [TestCase("abinit", 21.49068, 51.422090)]
    [TestCase("wien2k", 3.44595837, 2000)]
    [TestCase("elk", 154.10794, 1)]
    [TestCase("cp2k", 112.10516, 0.280028)]
    public void Units_GiveThePublishedFactors(string calculator, double frequency, double born)
    {
        var units = CalculatorUnits.Of(calculator);
        Assert.That(
            new[] { units.FrequencyFactor / frequency, units.BornFactor / born },
            Is.All.EqualTo(1).Within(2e-6)
        );
    }

    private static StructureFile Read(string calculator, string text)
    {
        using var folder = new ScratchFolder();
        return CalculatorRegistry.Of(calculator).ReadStructure(folder.Write("cell", text));
    }
}
