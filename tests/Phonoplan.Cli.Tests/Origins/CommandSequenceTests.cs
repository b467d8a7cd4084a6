namespace Phonoplan.Cli.Tests.Origins;

/// <summary>Whatever was run in a folder before, a command gives what it gives in a clean one, or is refused.</summary>
internal sealed class CommandSequenceTests
{
    private const int Length = 60;

    // Stored constants pass through text and through the iterative projector.
    private const double RoundingPercent = 1e-4;

    private static readonly string[] HarmonicOptions =
    [
        "--fc-calc traditional",
        "--fc-calc-opt \"cutoff = 3\"",
        "--cutoff-radius 3",
        "--no-fc-symmetry",
        "--rotational-sum-rules born-huang",
        "--full-fc",
    ];

    private static readonly string[] CubicOptions =
    [
        "--cutoff-pair 3",
        "--fc-calc symfc",
        "--fc-calc symfc --fc-calc-opt \"cutoff = 3\"",
        "--cutoff-fc3 3",
        "--cutoff-fc3 3 --symfc-projector",
        "--no-fc-symmetry",
        "--rotational-sum-rules born-huang",
        "--full-fc",
        "--write-shengbte",
    ];

    [Test]
    public void EachResult_EqualsThatOfACleanFolderOrIsRefused([Values(1, 2)] int seed)
    {
        var random = new Random(seed);
        using var used = SpringProject.Computed();
        using var clean = new CleanFolders();
        var history = new List<string>();
        double scale = 1;
        var forces = (Scale: 1.0, Stiffness: 1.0);
        (double Scale, double[] Frequencies)? written = null;
        int compared = 0;
        string Pick(string[] options) => random.Next(3) == 0 ? "" : options[random.Next(options.Length)];

        // Null when the command is refused, which only a missing or foreign file may bring about.
        double[]? Try(string command, bool mayBeRefused)
        {
            history.Add(command);
            var run = used.Bench.Run(command);
            if (run.ExitCode == 2 && mayBeRefused)
                return null;
            Assert.That(run.ExitCode, Is.Zero, string.Join('\n', history) + run.Errors);
            return used.ResultOf(command);
        }

        double[]? Compare(string command, string storage, bool mayBeRefused = false)
        {
            if (Try($"{command} {storage}", mayBeRefused || forces.Scale != scale) is not { } found)
                return null;
            Assert.That(forces.Scale, Is.EqualTo(scale), string.Join('\n', history));
            double[] expected = clean.Result(scale, forces.Stiffness, command);
            Assert.That(found, Is.EqualTo(expected).Within(RoundingPercent).Percent, string.Join('\n', history));
            compared++;
            return found;
        }

        for (int step = 0; step < Length; step++)
        {
            int choice = forces.Scale != scale && random.Next(2) == 0 ? 1 : random.Next(16);
            switch (choice)
            {
                case 0:
                    scale = scale == 1 ? 1.01 : 1;
                    history.Add($"displace at {scale}");
                    used.Displace(scale);
                    break;
                case 1:
                    forces = (scale, 1 + random.Next(2));
                    history.Add($"collect {forces}");
                    used.Collect(forces.Stiffness);
                    break;
                case 2 or 3 or 4:
                    if (Compare($"{SpringProject.Phonon} {Pick(HarmonicOptions)}", "--writefc") is { } frequencies)
                        written = (scale, frequencies);
                    break;
                case 5 or 6 or 7:
                    Compare($"{SpringProject.Phonon} {Pick(HarmonicOptions)}", Pick(["--include-all", "--sp"]));
                    break;
                case 8:
                    string read = $"{SpringProject.Phonon} --readfc --no-fc-symmetry";
                    if (Try(read, mayBeRefused: written?.Scale != scale) is not { } stored)
                        break;
                    Assert.That(written?.Scale, Is.EqualTo(scale), string.Join('\n', history));
                    Assert.That(stored, Is.EqualTo(written!.Value.Frequencies).Within(RoundingPercent).Percent);
                    break;
                case 9 or 10:
                    Compare($"{SpringProject.Phonon3} {Pick(CubicOptions)}", "--read-gamma", mayBeRefused: true);
                    break;
                default:
                    Compare($"{SpringProject.Phonon3} {Pick(CubicOptions)}", "");
                    break;
            }
        }

        Assert.That(compared, Is.GreaterThan(Length / 3));
    }

    /// <summary>Runs each command in a new folder that holds only displacements and forces.</summary>
    private sealed class CleanFolders : IDisposable
    {
        private static readonly string[] Inputs =
        [
            "phonopy_disp.yaml",
            "FORCE_SETS",
            "phono3py_disp.yaml",
            "FORCES_FC3",
        ];

        private readonly Dictionary<(double, double), SpringProject> computed = [];
        private readonly Dictionary<(double, double, string), double[]> results = [];

        public double[] Result(double scale, double stiffness, string command)
        {
            if (results.TryGetValue((scale, stiffness, command), out double[]? known))
                return known;
            if (!computed.TryGetValue((scale, stiffness), out var source))
                computed[(scale, stiffness)] = source = SpringProject.Computed(scale, stiffness);
            using var fresh = new SpringProject();
            foreach (string name in Inputs)
                File.Copy(source.Bench.Folder[name], fresh.Bench.Folder[name]);
            return results[(scale, stiffness, command)] = fresh.Result(command);
        }

        public void Dispose()
        {
            foreach (var project in computed.Values)
                project.Dispose();
        }
    }
}
