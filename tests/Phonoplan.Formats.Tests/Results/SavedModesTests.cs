using System.Numerics;
using Phonoplan.Anharmonic;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Results;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Tests.Results;

public class SavedModesTests
{
    // YAML has seven decimals at the least.
    private const double Printed = 1e-7;

    // Has phonopy write each file, and print from its own arrays the numbers of point 2, band 4.
    private const string PhonopyScript = """
        import phonopy, sys, numpy
        p = phonopy.load(supercell_matrix=[2, 2, 2], calculator="qe", unitcell_filename=sys.argv[1] + "/unitcell.in",
                         force_sets_filename=sys.argv[1] + "/FORCE_SETS", is_nac=False)
        q = numpy.linspace([.1, .2, .05], [.4, .1, .3], 4)
        every = dict(with_eigenvectors=True, with_group_velocities=True)
        def show(q, f, e, v): print(*q[2], f[2][4], e[2][1, 4].real, e[2][1, 4].imag, *v[2][4])
        p.run_band_structure([q], **every); p.write_yaml_band_structure(); p.write_hdf5_band_structure()
        b = p.band_structure; show(q, b.frequencies[0], b.eigenvectors[0], b.group_velocities[0])
        p.run_mesh([3, 4, 5], **every); p.write_yaml_mesh(); p.write_hdf5_mesh()
        m = p.mesh; show(m.qpoints, m.frequencies, m.eigenvectors, m.group_velocities)
        p.run_qpoints(q, **every); p.write_yaml_qpoints_phonon(); p.write_hdf5_qpoints_phonon()
        m = p.qpoints; show(q, m.frequencies, m.eigenvectors, m.group_velocities)
        """;

    private static readonly ModeOptions Everything = new() { Eigenvectors = true, Velocities = true };

    private static DynamicalMatrix Dynamics => AnharmonicCrystal.Triclinic.Dynamics;

    [Test]
    public void BandsWithUnequalSegments_ComeBack([Values] bool asHdf5)
    {
        BandSegment[] path =
        [
            new(new(0.1, 0, 0), new(0.5, 0.2, 0), 3) { FromLabel = "A", ToLabel = "B_1" },
            new(new(0, 0.3, 0.1), new(0.2, 0.2, 0.4), 5) { FromLabel = "C", ToLabel = "D" },
        ];
        var bands = BandStructure.Compute(Dynamics, path, Everything);
        var saved = Reread(SavedModes.Read, stream =>
        {
            if (asHdf5)
                BandFile.WriteHdf5(stream, bands, Dynamics.Primitive);
            else
                BandFile.Write(stream, bands, Dynamics.Primitive);
        });

        AssertSame(saved, 0, bands.Panels[0].Modes);
        AssertSame(saved, 3, bands.Panels[1].Modes);
        Assert.That(saved.Distances, Is.EqualTo(bands.Panels.SelectMany(panel => panel.Distances)).Within(Printed));
        Assert.That(
            saved.Segments.Select(segment => (segment.Rows, segment.FromLabel, segment.ToLabel)),
            Is.EqualTo(new[] { (0..3, "A", "B_1"), (3..8, "C", "D") })
        );
        Assert.That(saved.Weights, Is.Empty);
    }

    [Test]
    public void Mesh_ComesBackWithItsWeights([Values] bool asHdf5)
    {
        var grid = QGrid.GammaCentred(Dynamics.Primitive.Lattice, new(2, 3, 4));
        var mesh = new PhononMesh(Dynamics, grid, CrystalSymmetry.Find(Dynamics.Primitive), options: Everything);
        var saved = Reread(SavedModes.Read, stream =>
        {
            if (asHdf5)
                MeshFile.WriteHdf5(stream, mesh);
            else
                MeshFile.Write(stream, mesh);
        });

        AssertSame(saved, 0, mesh.Modes);
        Assert.That(saved.Weights, Is.EqualTo(Enumerable.Range(0, mesh.Points.Count).Select(mesh.Points.Weight)));
        Assert.That(saved.Segments, Is.Empty);
    }

    [Test]
    public void QPointsWithoutVectors_SayWhatTheyLack([Values] bool asHdf5)
    {
        var modes = Dynamics.Solve([new Vec3(0.1, 0.2, 0.3)]);
        var saved = Reread(SavedModes.Read, stream =>
        {
            if (asHdf5)
                ModesFile.WriteHdf5(stream, modes, Dynamics.Primitive);
            else
                ModesFile.Write(stream, modes, Dynamics.Primitive);
        });

        Assert.That(saved.Frequencies(0).ToArray(), Is.EqualTo(modes.Frequencies(0).ToArray()).Within(Printed));
        Assert.That(saved.HasEigenvectors || saved.HasVelocities, Is.False);
        Assert.Throws<InvalidOperationException>(() => saved.Eigenvector(0, 0));
        Assert.Throws<InvalidOperationException>(() => saved.Velocities(0));
        Assert.That(
            Assert.Throws<ArgumentOutOfRangeException>(() => saved.Frequencies(1)).ParamName,
            Is.EqualTo("point")
        );
    }

    [Test]
    public void Conductivity_IsLookedUpByKelvin()
    {
        var result = ThermalConductivity.Rta(AnharmonicCrystal.Triclinic.On(3), new([500, 300]));
        var saved = Reread(SavedConductivity.Read, stream => KappaFile.Write(stream, result));

        var kappa = result.Kappa(1);
        Assert.That((saved.KappaAt(300) - kappa).MaxAbs, Is.LessThan(1e-12 * kappa.MaxAbs)); // Symmetric to rounding.
        var widths = Enumerable.Range(0, saved.Modes.BandCount).Select(band => result.Carriers[2].Linewidths[1, band]);
        Assert.That(saved.LinewidthsAt(300, 2).ToArray(), Is.EqualTo(widths));
        Assert.That(saved.Modes.Velocities(2).ToArray(), Is.EqualTo(result.Carriers[2].Velocities));
        Assert.That(saved.Modes.Weights.Sum(), Is.EqualTo(27));
        Assert.That(() => saved.KappaAt(1), Throws.ArgumentException.With.Message.Contains("only at 500, 300 K"));
    }

    [Test]
    public void PhonopysFiles_HoldTheModesThatPhonopyComputed()
    {
        using var folder = new ScratchFolder();
        string python = Outside.Python("phonopy", "h5py");
        var run = Outside.Run(python, ["-c", PhonopyScript, Repository.PathOf("scenarios/alas")], folder.Path);
        Assert.That(run.ExitCode, Is.Zero, run.Errors);
        string[] names = ["band", "mesh", "qpoints"];
        string[] lines = run.Output.Trim().Split('\n');
        Assert.That(lines, Has.Length.EqualTo(names.Length));
        foreach (var (name, line) in names.Zip(lines))
        {
            double[] expected = new TextLine("", 0, line).Reals("a mode");
            Assert.That(NumbersOf($"{name}.yaml"), Is.EqualTo(expected).Within(Printed), name);
            Assert.That(NumbersOf($"{name}.hdf5"), Is.EqualTo(expected).Within(Printed), name);
        }

        Assert.That(SavedModes.Read(folder["mesh.hdf5"]).Weights.Sum(), Is.EqualTo(60));
        Assert.That(SavedModes.Read(folder["mesh.yaml"]).Weights.Sum(), Is.EqualTo(60));
        Assert.Throws<InputException>(() => SavedConductivity.Read(folder["mesh.hdf5"]));

        double[] NumbersOf(string file)
        {
            var saved = SavedModes.Read(folder[file]);
            var component = saved.Eigenvector(2, 4)[1];
            double[] mode = [saved.Frequencies(2)[4], component.Real, component.Imaginary];
            return [.. saved.QPoints[2].ToArray(), .. mode, .. saved.Velocities(2)[4].ToArray()];
        }
    }

    [TestCase("natom: 2\n", 0, "no phonons")]
    [TestCase("nqpoint: 2\nphonon:\n- q-position: [0, 0, 0]\n  band:\n  - frequency: 1\n", 1, "2 q-points")]
    [TestCase("phonon:\n- q-position: [0, 0, 0]\n  band:\n  - frequency: 1\n    eigenvector: [1]\n", 5, "2 numbers")]
    public void BadFile_IsRefusedAtItsLine(string text, int line, string cause)
    {
        using var folder = new ScratchFolder();
        var error = Assert.Throws<InputException>(() => SavedModes.Read(folder.Write("mesh.yaml", text)));
        Assert.That(error.Line, Is.EqualTo(line));
        Assert.That(error.Cause, Does.Contain(cause));
    }

    private static T Reread<T>(Func<string, T> read, Action<Stream> write)
    {
        using var folder = new ScratchFolder();
        using (var stream = File.Create(folder["result"]))
            write(stream);
        return read(folder["result"]);
    }

    private static void AssertSame(SavedModes saved, int first, Modes modes)
    {
        for (int point = 0; point < modes.Count; point++)
        {
            int row = first + point;
            Assert.That((saved.QPoints[row] - modes.QPoints[point]).MaxAbs, Is.LessThan(Printed));
            Assert.That(
                saved.Frequencies(row).ToArray(),
                Is.EqualTo(modes.Frequencies(point).ToArray()).Within(Printed)
            );
            for (int band = 0; band < modes.BandCount; band++)
            {
                Assert.That((saved.Velocities(row)[band] - modes.Velocities(point)[band]).MaxAbs, Is.LessThan(Printed));
                Complex[] read = saved.Eigenvector(row, band).ToArray();
                var errors = read.Zip(modes.Eigenvector(point, band).ToArray(), (a, b) => Complex.Abs(a - b));
                Assert.That(errors.Max(), Is.LessThan(Printed));
            }
        }
    }
}
