using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using static Phonoplan.Formats.Tests.Calculators.SampleRun;

namespace Phonoplan.Formats.Tests.Calculators;

/// <summary>pw.x and LAMMPS read what we write, and we read what they write.</summary>
public class RealProgramTests
{
    private const string Control = "&control\n tprnfor=.true., pseudo_dir='/usr/share/espresso/pseudo'\n/\n";

    [Test]
    [Category("QuantumEspresso")]
    public void EveryIbrav_IsTheLatticeOfPw(
        [Values(1, 2, 3, -3, 4, 5, -5, 6, 7, 8, 9, -9, 91, 10, 11, 12, -12, 13, -13, 14)] int ibrav
    )
    {
        using var folder = new ScratchFolder();

        // The monoclinic and triclinic lattices are where A, B, C and their cosines are easy to mix up.
        string size = Math.Abs(ibrav) is 5 or 12 or 14
            ? "A=4, B=4.8, C=5.6, cosAB=0.2, cosAC=-0.3, cosBC=0.1"
            : "celldm=8, 1.2, 1.4, 0.2, -0.3, 0.1";
        string input = folder.Write(
            "pw.in",
            Control.Replace("tprnfor=.true.", "nstep=0")
                + $"&system\n ibrav={ibrav}, {size}, nat=2, ntyp=1, ecutwfc=2, nosym=.true.\n/\n&electrons\n/\n"
                + "ATOMIC_SPECIES\nSi 28.0855 Si.pz-vbc.UPF\nATOMIC_POSITIONS alat\nSi 0 0 0\nSi 1/4 3^(-1/2)/2 0.1+0.2\nK_POINTS gamma\n"
        );
        var header = new EspressoHeader();
        using var output = TextSource.FromString(
            Outside.Run(Outside.Program("pw.x"), ["-i", input], folder.Path).Output,
            "pw.out"
        );
        foreach (var line in output.Lines())
            header.Take(line, output);

        var (ours, theirs) = (PwInput.Read(input).Crystal, header.Geometry(decimals: 6));
        Assert.That((ours.Lattice.Vectors - theirs.Lattice!.Vectors).MaxAbs, Is.LessThan(5e-6)); // Six decimals of alat.
        Assert.That((ours.CartesianPosition(1) - theirs.Positions[1]).MaxAbs, Is.LessThan(5e-6));
    }

    [Test]
    [Category("QuantumEspresso")]
    public void Pw_GivesTheSameForces_ForALeftHandedCell()
    {
        var right = Structures.PrimitiveSilicon();
        var left = new Crystal(
            new(-right.Lattice.Vectors),
            right.Atoms.Select(atom => atom with { Position = -atom.Position })
        );
        var move = new DisplacedCell([new(0, new(0.02, 0.01, 0))]);
        ImmutableArray<Vec3> Forces(Crystal cell)
        {
            using var run = new SampleRun("qe", cell);
            string cards = File.ReadAllText(
                run.Save(
                    cell.Displace(move.ToVectors(2)),
                    new("", cell) { Species = [new(Element.Of("Si"), "Si", "Si.pz-vbc.UPF")] }
                )
            );
            string input = run.Folder.Write(
                "pw.in",
                $"{Control}&system\n ibrav=0, nat=2, ntyp=1, ecutwfc=8\n/\n&electrons\n conv_thr=1d-11\n/\nK_POINTS automatic\n2 2 2 0 0 0\n{cards}"
            );
            return run
                .Collector.Read(
                    run.Folder.Write(
                        "pw.out",
                        Outside.Run(Outside.Program("pw.x"), ["-i", input], run.Folder.Path).Output
                    ),
                    move
                )
                .Forces;
        }

        var forces = Forces(right);
        Assert.That(forces[0].X, Is.InRange(-0.6, -0.2)); // Silicon's on-site constant is 13 eV/Å², and stiffer on so few k-points.
        Assert.That(Difference(Forces(left), forces), Is.LessThan(1e-4)); // The self-consistency threshold.
    }

    [TestCase(new[] { 2, 0, 0, 0, 2, 0, 0, 0, 2 }, "id type x y z fx fy fz")]
    [TestCase(new[] { 0, 2, 0, 2, 0, 0, 0, 0, 2 }, "fx fy fz xs ys zs")]
    [TestCase(new[] { 2, 5, -3, 0, 2, 7, 0, 0, 2 }, "id xu yu zu fx fy fz")]
    [Category("Lammps")]
    public void Lammps_AgreesWithOurStillingerWeber_InTurnedMirroredAndShearedCells(int[] matrix, string columns)
    {
        using var run = new SampleRun("lammps", Supercells.Build(Structures.PrimitiveSilicon(), IntMat3.From(matrix)));
        var move = new DisplacedCell([new(3, new(0.03, -0.01, 0.02))]);
        var displaced = run.Supercell.Displace(move.ToVectors(16));
        run.Folder.Write(
            "Si.sw",
            "Si Si Si 2.1683 2.0951 1.80 21.0 1.20 -0.333333333333 7.049556277 0.6022245584 4.0 0.0 0.0\n"
        );
        run.Folder.Write(
            "in",
            $"units metal\nread_data {Path.GetFileName(run.Save(displaced))}\npair_style sw\npair_coeff * * Si.sw Si\ndump 1 all custom 1 forces "
                + $"{columns}\nrun 0\n"
        );
        var result = Outside.Run(Outside.Program("lmp"), ["-in", "in"], run.Folder.Path);
        Assert.That(result.ExitCode, Is.Zero, result.Output);
        // Six digits.
        Assert.That(
            Difference(
                run.Collector.Read(run.Folder["forces"], move).Forces,
                StillingerWeber.Silicon.Evaluate(displaced).Forces
            ),
            Is.LessThan(2e-6)
        );
    }
}
