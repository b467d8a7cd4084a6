using Phonoplan.Formats.Results;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Tests.Results;

public class SavedResultTests
{
    // Has phonopy write each kind of file, and print one number of each from its own arrays.
    private const string PhonopyScript = """
        import phonopy, sys
        from phonopy.phonon.band_structure import get_band_qpoints_and_path_connections as path
        p = phonopy.load(supercell_matrix=[2, 2, 2], calculator="qe", unitcell_filename=sys.argv[1] + "/unitcell.in",
                         force_sets_filename=sys.argv[1] + "/FORCE_SETS", is_nac=False)
        q, joined = path([[[0, 0, 0], [.5, 0, .5]], [[.5, .5, .5], [0, 0, 0]]], npoints=9)
        p.run_band_structure(q, path_connections=joined, labels=["$\\Gamma$", "X", "L", "$\\Gamma$"])
        p.write_yaml_band_structure(); p.write_hdf5_band_structure()
        p.run_mesh([3, 3, 3], with_eigenvectors=True, is_mesh_symmetry=False)
        p.run_projected_dos(); p.write_projected_dos()
        p.run_thermal_properties(temperatures=[0, 300]); p.write_yaml_thermal_properties()
        p.run_thermal_displacements(temperatures=[0, 300], freq_min=0.1); p.write_yaml_thermal_displacements()
        band = p.band_structure.frequencies[1][:, 5].sum() + p.band_structure.frequencies[0][:, 5].sum()
        print(band, band, p.projected_dos.projected_dos[1].sum(), sum(p.thermal_properties.thermal_properties[3]),
              p.thermal_displacements.thermal_displacements[:, 5].sum())
        """;

    [Test]
    public void PhonopysFiles_HoldTheNumbersThatPhonopyComputed()
    {
        using var folder = new ScratchFolder();
        var run = Outside.Run(
            Outside.Python("phonopy", "h5py"),
            ["-c", PhonopyScript, Repository.PathOf("scenarios/alas")],
            folder.Path
        );
        Assert.That(run.ExitCode, Is.Zero, run.Errors);
        var results = Array.ConvertAll(
            ["band.yaml", "band.hdf5", "projected_dos.dat", "thermal_properties.yaml", "thermal_displacements.yaml"],
            name => SavedResult.Read(folder[name])
        );
        double[] expected = new TextLine("", 0, run.Output.Trim()).Reals("sums");
        Assert.That(results.Select(result => result.Curves[^1].Values.Sum()), Is.EqualTo(expected).Within(1e-6)); // YAML has seven decimals.
        Assert.That(results[1].Segments, Is.EqualTo(results[0].Segments));
        Assert.That(results[1].X.Values, Is.EqualTo(results[0].X.Values).Within(1e-6));
        Assert.That(
            results[0].Segments.Select(segment => segment.FromLabel + segment.ToLabel),
            Is.EqualTo(new[] { @"$\Gamma$X", @"L$\Gamma$" })
        );
    }

    [Test]
    public void GruneisenPath_RunsOnAndLeavesOutTheTranslationsAtGamma()
    {
        static string Point(double q, double distance) =>
            FormattableString.Invariant(
                $"{{q-position: [{q}, 0, 0], distance: {distance}, band: [{{gruneisen: 2, frequency: 5}}{string.Concat(Enumerable.Repeat(", {gruneisen: 9, frequency: 1}", 3))}]}}"
            );
        var result = Read(
            $"path:\n- phonon: [{Point(0, 0)}, {Point(0.25, 0.1)}]\n- phonon: [{Point(0.25, 0)}, {Point(0.5, 0.1)}]\n"
        );
        Assert.That(result.X.Values, Is.EqualTo(new[] { 0, 0.1, 0.1, 0.2 }));
        Assert.That(
            result.Curves.Select(band => band.Values[0]),
            Is.EqualTo(new[] { 2, double.NaN, double.NaN, double.NaN })
        );
        Assert.That(result.Curves.Select(band => band.Values[1]), Is.EqualTo(new[] { 2, 9, 9, 9 }));
    }

    [Test]
    public void KappaFile_GivesAColumnForEachComponent()
    {
        using var folder = new ScratchFolder();
        double[] kappa = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12],
            kelvin = [100, 300];
        AtomicFile.Write(folder["k"], new Hdf5Output().Add("kappa", kappa, 2, 6).Add("temperature", kelvin).Write);
        Assert.That(
            TextOutput.Capture(output => GnuplotColumns.Write(output, SavedResult.Read(folder["k"]))),
            Is.EqualTo(
                "# temperature kappa_xx kappa_yy kappa_zz kappa_yz kappa_xz kappa_xy\n100 1 2 3 4 5 6\n300 7 8 9 10 11 12\n\n\n"
            )
        );
    }

    [TestCase("0 1\n1 2 3\n", 2, "3 numbers where 2")]
    [TestCase("# DOS\n1 1\n0 2\n", 3, "do not rise")]
    [TestCase("64\n1\n", 1, "1 number where 2")]
    [TestCase("natom: 2\n", 0, "not an output that can be plotted")]
    [TestCase("thermal_properties: []\n", 1, "is empty")]
    [TestCase("thermal_properties:\n- temperature: 0\n  free_energy: 1\n", 2, "entropy")]
    [TestCase(
        "nqpoint: 2\nsegment_nqpoint: [2]\nphonon:\n- distance: 0\n",
        1,
        "2 q-points are announced, but 1 follow"
    )]
    public void DamagedFile_IsRefusedAtItsLine(string text, int line, string cause) =>
        Assert.That(
            () => Read(text),
            Throws
                .TypeOf<InputException>()
                .With.Property(nameof(InputException.Line))
                .EqualTo(line)
                .And.Message.Contains(cause)
        );

    private static SavedResult Read(string text)
    {
        using var folder = new ScratchFolder();
        return SavedResult.Read(folder.Write("result", text));
    }
}
