using System.Globalization;
using System.Text.RegularExpressions;
using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests.Workflows;

/// <summary>A property that is one step file and one line of its workflow.</summary>
public partial class DebyeTemperatureTests
{
    private const double GasConstant = Units.BoltzmannEvPerKelvin * Units.KilojoulePerMolePerEv * 1000;

    [Test]
    public void Step_IsInTheCommand_ItsHelp_AndTheGraph()
    {
        using var bench = new Workbench();
        Assert.That(
            bench.Succeeds("phonon --debye-temperatures --explain").Output,
            Does.Contain("mesh > debye-temperatures")
        );
        Assert.That(bench.Succeeds("phonon --help").Output, Does.Contain("--debye-temperatures"));
        Assert.That(bench.Succeeds("plan graph --whole phonon").Output, Does.Contain("debye-temperatures"));
    }

    [Test]
    public void Temperatures_GiveTheZeroPointEnergyAndTheHotHeatCapacity_OfATriclinicCrystal()
    {
        const int Atoms = 3;
        const double Hot = 5000;
        using var bench = new Workbench();
        bench.Folder.Write("POSCAR", File.ReadAllText(Repository.PathOf("scenarios/triclinic-polar/POSCAR")));
        bench.Folder.Write(
            "scenario.yaml",
            """
            version: 2
            graph: phonon
            steps: [load-structure, build-cells, systematic-displacements, model-forces, save-forces]
            parameters: { dim: [2, 2, 2], pa: P, model: springs, model-parameters: [2.0, 3.6] }
            """
        );
        bench.Succeeds("plan run . -o .");
        string printed = bench
            .Succeeds($"phonon --mesh 6 6 6 --debye-temperatures -t --tmin {Hot} --tmax {Hot}")
            .Output;
        double[] kelvin =
        [
            .. Temperature()
                .Matches(printed)
                .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
        ];

        var thermal = YamlFile.Read(bench.Folder["thermal_properties.yaml"]);
        double zeroPoint = 1000 * thermal["zero_point_energy"].Real;
        double deficit = 1 - thermal["thermal_properties"].Items[0]["heat_capacity"].Real / (3 * Atoms * GasConstant);
        Assert.That(kelvin[0], Is.EqualTo(8 * zeroPoint / (9 * Atoms * GasConstant)).Within(1e-3)); // As printed.
        Assert.That(kelvin[1], Is.EqualTo(Hot * Math.Sqrt(20 * deficit)).Within(0.1).Percent); // The next order in θ/T.
    }

    [GeneratedRegex(@"Debye temperature.*: ([\d.]+) K")]
    private static partial Regex Temperature();
}
