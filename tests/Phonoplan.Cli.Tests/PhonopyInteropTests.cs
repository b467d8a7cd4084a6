namespace Phonoplan.Cli.Tests;

/// <summary>Debian's phonopy and h5py read what we write.</summary>
[Category("Python")]
public class PhonopyInteropTests
{
    private const string Request = "--qpoints 0.1 0.2 0.3 1/2 0 1/2";

    [TestCase("", "'phonopy_disp.yaml'")]
    [TestCase("--sp", "'phonopy_params.yaml'")]
    [TestCase("--include-fc", "'phonopy.yaml'")]
    [TestCase("--writefc", "'phonopy.yaml', force_constants_filename='FORCE_CONSTANTS'")]
    [TestCase(
        "--writefc --writefc-format hdf5 --full-fc",
        "'phonopy.yaml', force_constants_filename='force_constants.hdf5'"
    )]
    public void Phonopy_LoadsOurFilesAndGetsOurFrequencies(string flags, string load)
    {
        using var bench = Samples.AlAs();
        bench.Succeeds($"phonon --fc-calc traditional {Request} {flags}");
        if (flags != "")
            File.Delete(bench.Folder["FORCE_SETS"]);
        double[] theirs = bench.Python(
            $"""
            import phonopy
            crystal = phonopy.load({load})
            crystal.run_qpoints([[0.1, 0.2, 0.3], [0.5, 0, 0.5]])
            print(*crystal.get_qpoints_dict()['frequencies'].ravel())
            """,
            "phonopy"
        );
        Assert.That(theirs, Is.EqualTo(bench.Frequencies()).Within(2e-4)); // The truncation of phonopy's dipole sum.
    }

    [TestCase("qpoints", Request + " --writedm")]
    [TestCase("mesh", "--mesh 3 3 3")]
    [TestCase("band", "--band 0 0 0 1/2 0 1/2 1/2 1/2 1/2 --band-points 4 --band-labels Γ X L")]
    public void H5py_FindsTheNumbersOfTheYamlFile(string name, string flags)
    {
        using var bench = Samples.AlAs();
        bench.Succeeds($"phonon {flags} --eigvecs --gv");
        bench.Succeeds($"phonon {flags} --eigvecs --gv --hdf5");
        double[] differences = bench.Python(
            $$"""
            import h5py, numpy, yaml
            points, stored = yaml.safe_load(open('{{name}}.yaml', encoding='utf-8'))['phonon'], h5py.File('{{name}}.hdf5')
            modes = lambda key: numpy.array([[mode[key] for mode in point['band']] for point in points])
            wanted = {'frequency': modes('frequency'), 'group_velocity': modes('group_velocity'),
                      'eigenvector': (modes('eigenvector') @ [1, 1j]).reshape(-1, 6, 6).transpose(0, 2, 1),
                      'path' if 'path' in stored else 'qpoint': numpy.array([point['q-position'] for point in points])}
            if 'dynamical_matrix' in points[0]:
                wanted['dynamical_matrix'] = numpy.array([point['dynamical_matrix'] for point in points]).reshape(-1, 2) @ [1, 1j]
            if 'label' in stored:
                assert stored['label'].asstr()[:].tolist() == [['\u0393', 'X'], ['X', 'L']]
            print(*(abs(stored[key][:].ravel() - values.ravel()).max() for key, values in wanted.items()))
            """,
            "h5py",
            "yaml"
        );
        Assert.That(differences, Has.Length.AtLeast(4).And.All.LessThan(1e-7)); // YAML keeps at least seven decimals.
    }
}
