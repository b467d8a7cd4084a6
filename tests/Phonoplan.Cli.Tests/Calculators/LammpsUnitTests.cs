using Phonoplan.Formats.Text;
using static System.FormattableString;

namespace Phonoplan.Cli.Tests.Calculators;

/// <summary>One Lennard-Jones crystal, stated in each unit style and run by LAMMPS, has one spectrum.</summary>
[Category("Lammps")]
public class LammpsUnitTests
{
    private static readonly Lazy<double[]> Metal = new(() => Frequencies("metal", 1, 1, 1));

    // One Å, eV and amu in each style, from CODATA 2018.
    [TestCase("real", 1, 23.060548, 1)]
    [TestCase("electron", 1.8897261, 0.036749322, 1)]
    [TestCase("si", 1e-10, 1.6021766e-19, 1.6605391e-27)]
    [TestCase("cgs", 1e-8, 1.6021766e-12, 1.6605391e-24)]
    [TestCase("micro", 1e-4, 1.6021766e-4, 1.6605391e-12)]
    [TestCase("nano", 0.1, 160.21766, 1.6605391e-6)]
    public void EveryUnitStyle_GivesTheFrequenciesOfMetal(string style, double angstrom, double ev, double amu) =>
        Assert.That(Frequencies(style, angstrom, ev, amu), Is.EqualTo(Metal.Value).Within(1e-3).Percent);

    [Test]
    public void ThirdOrder_RemembersTheUnits()
    {
        double[] Forces(string style, double angstrom, double ev, double amu)
        {
            using var bench = new Workbench();
            WriteCell(bench, style, angstrom, amu);
            bench.Succeeds("init3 --lammps --rd 1 --random-seed 1 --dim 1 1 1 -c unitcell");
            RunLammps(bench, "supercell-00001", style, angstrom, ev);
            bench.Succeeds("init3 --cf3 supercell-00001.dump");
            var lines = TextSource.ReadAll(bench.Folder["FORCES_FC3"]);
            return [.. lines.SelectMany(line => line.WithoutComment().Reals("a force"))];
        }

        Assert.That(Forces("nano", 0.1, 160.21766, 1.6605391e-6), Is.EqualTo(Forces("metal", 1, 1, 1)).Within(1e-6));
    }

    [Test]
    public void ProgramRun_TakesTheUnitsOfItsScript()
    {
        Outside.Program("lmp");
        using var bench = new Workbench();
        WriteCell(bench, "metal", 1, 1);
        WriteScript(bench, "supercell", "nano", 0.1, 160.21766);
        bench.Folder.Write(
            "scenario.yaml",
            """
            version: 1
            graph: phonon
            steps: [load-structure, build-cells, systematic-displacements, program-forces,
              fit, dynamical-matrix, q-points]
            program: { command: [lmp, -in, in], files: [in], output: supercell.dump }
            parameters: { calculator: lammps, cell: unitcell, dim: [2, 2, 2], qpoints: [[0.5, 0.5, 0]] }
            """
        );
        bench.Succeeds("plan run . -o out");
        Assert.That(ReadFrequencies(bench.Folder["out/qpoints.yaml"]), Is.EqualTo(Metal.Value).Within(1e-3).Percent);
    }

    private static double[] Frequencies(string style, double angstrom, double ev, double amu)
    {
        using var bench = new Workbench();
        WriteCell(bench, style, angstrom, amu);
        bench.Succeeds("init --lammps -d --dim 2 2 2 -c unitcell");
        RunLammps(bench, "supercell-001", style, angstrom, ev);
        RunLammps(bench, "supercell-002", style, angstrom, ev);
        bench.Succeeds("init -f supercell-001.dump supercell-002.dump");
        bench.Succeeds("phonon --qpoints \"0.5 0.5 0\"");
        return ReadFrequencies(bench.Folder["qpoints.yaml"]);
    }

    private static double[] ReadFrequencies(string path)
    {
        var modes = YamlFile.Read(path)["phonon"].Items[0]["band"].Items;
        return [.. modes.Select(mode => mode["frequency"].Real)];
    }

    private static void WriteCell(Workbench bench, string style, double angstrom, double amu) =>
        bench.Folder.Write(
            "unitcell",
            Invariant(
                $"""
                LAMMPS data file via write_data, timestep = 0, units = {style}

                2 atoms
                2 atom types
                0 {4.1 * angstrom} xlo xhi
                0 {4.2 * angstrom} ylo yhi
                0 {4.3 * angstrom} zlo zhi

                Masses

                1 {36 * amu} # Ar
                2 {83.8 * amu} # Kr

                Atoms # full

                1 1 1 0 0 0 0
                2 2 2 0 {2.05 * angstrom} {2.1 * angstrom} {2.15 * angstrom}
                """
            )
        );

    private static void WriteScript(Workbench bench, string supercell, string style, double angstrom, double ev)
    {
        bench.Folder.Write(
            "in",
            Invariant(
                $"""
                units {style}
                atom_style full
                read_data {supercell}
                pair_style lj/cut {5.2 * angstrom}
                pair_coeff * * {0.01 * ev} {3.4 * angstrom}
                neighbor {angstrom} bin
                dump 1 all custom 1 {supercell}.dump id x y z fx fy fz
                dump_modify 1 format float %.12e
                run 0

                """
            )
        );
    }

    private static void RunLammps(Workbench bench, string supercell, string style, double angstrom, double ev)
    {
        WriteScript(bench, supercell, style, angstrom, ev);
        var result = Outside.Run(Outside.Program("lmp"), ["-in", "in"], bench.Folder.Path);
        Assert.That(result.ExitCode, Is.Zero, result.Output);
    }
}
