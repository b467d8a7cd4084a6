using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests.Vibrations;

public class RealProgramTests
{
    [Test]
    public void AScenario_TakesHydrogenFromPwToItsRenormalisedLevel_AndRunsNothingTwice()
    {
        Outside.Program("pw.x");
        using var bench = new Workbench();
        File.Copy("/usr/share/espresso/pseudo/H.pz-vbc.UPF", bench.Folder["H.UPF"]);
        bench.Folder.Write("h2.xyz", "2\n# CELL(abcABC): 3.5 3.5 3.5 90 90 90\nH 0 0 0\nH 0 0 0.8\n");
        bench.Folder.Write(
            "pw.in",
            """
            &control
              pseudo_dir = '.', outdir = '.', tprnfor = .true.
            /
            &system
              ibrav = 0, nat = {{atoms}}, ntyp = {{species}}, ecutwfc = 12, nosym = .true.
            /
            &electrons
              conv_thr = 1e-12
            /
            ATOMIC_SPECIES
            H 1.008 H.UPF
            K_POINTS gamma
            {{structure}}
            """
        );
        bench.Folder.Write(
            "scenario.yaml",
            """
            version: 1
            graph: vibrations
            steps: [load-geometry, cartesian-displacements, program-forces, normal-modes, stochastic-displacements, program-levels, renormalise]
            arguments: [h2.xyz]
            program:
              command: [pw.x, -in, pw.in]
              calculator: qe
              template: pw.in
              files: [H.UPF]
              output: pwscf.xml
              environment: { OMP_NUM_THREADS: 1 }
            parameters: { asr: lin, bands: [1], jobs: 2 }
            """
        );
        bench.Succeeds("plan run . --output first");

        // The stretch of H₂ is at 4401 cm⁻¹; this cutoff and box are crude.
        Assert.That(
            YamlFile.Read(bench.Folder["first/modes.yaml"])["frequencies"].Items[^1].Real,
            Is.EqualTo(4401).Within(25).Percent
        );
        string[] Runs() => Directory.GetFiles(bench.Folder.Path, "pwscf.xml", SearchOption.AllDirectories);
        var times = Array.ConvertAll(Runs(), File.GetLastWriteTimeUtc);
        bench.Succeeds("plan run . --output second");
        Assert.That(Runs().Select(File.GetLastWriteTimeUtc), Is.EquivalentTo(times).And.Exactly(13 + 2).Items);
        Assert.That(
            bench.Folder.Read("second/average.yaml"),
            Is.EqualTo(bench.Folder.Read("first/average.yaml")).And.Contain("renormalization")
        );
    }
}
