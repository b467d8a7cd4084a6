using System.Globalization;
using System.Text.Json;
using Json.Schema;
using Phonoplan.Formats;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Plans.Tests.Scenarios;

public class ScenarioFileTests
{
    private const string Head =
        "version: 1\ngraph: phonon\nsteps: [random-crystal, build-cells, systematic-displacements, model-forces, fit]\n";

    private static readonly JsonSchema Schema = JsonSchema.FromText(ScenarioFile.Schema());

    [Test]
    public void TheStoredSchema_IsCurrent() =>
        Assert.That(
            File.ReadAllText(Repository.PathOf("scenarios/scenario.schema.json")).ReplaceLineEndings("\n").TrimEnd(),
            Is.EqualTo(ScenarioFile.Schema()),
            "Run: phonoplan plan schema > scenarios/scenario.schema.json"
        );

    [Test]
    public void EveryScenario_ObeysTheSchema() =>
        Assert.That(
            Discovery.Files(Repository.PathOf("scenarios"), Scenario.FileName),
            Is.Not.Empty.And.All.Matches<string>(path => ObeysSchema(path!))
        );

    [TestCase("paramters: {}", "did you mean parameters?", false)]
    [TestCase("strategy: random", "use one of: all, main, cover", false)]
    [TestCase("inject: [{ step: model-forces, fault: nois }]", "did you mean noise?", false)]
    [TestCase("tolerances: { fit: { absolut: 1 } }", "did you mean absolute?", false)]
    [TestCase("tolerances: { fit: { absolute: -1 } }", "negative", false)]
    [TestCase("checks: { agrees: [] }", "did you mean agree?", false)]
    [TestCase("checks: { agree: [{ steps: [fit], keys: fit, absolute: 1 }] }", "two different steps", false)]
    [TestCase("parameters: { mseh: 8 }", "did you mean mesh?", true)]
    [TestCase("parameters: { dim: [2, 2] }", "needs 3 or 9 numbers", true)]
    [TestCase("step-parameters: { fitt: { mesh: 8 } }", "did you mean fit?", true)]
    [TestCase("inject: [{ step: fit, fault: nan }]", "fit gives no forces", true)]
    [TestCase("checks: { laws: hermiticity }", "concerns no step", true)]
    [TestCase("entry: bands", "not a step of this scenario", true)]
    public void AFault_IsRefusedWithItsLine(string line, string message, bool schemaAllows)
    {
        using var folder = new ScratchFolder();
        string path = folder.Write(Scenario.FileName, Head + line);
        Assert.That(
            () => Scenario.Load(path),
            Throws.TypeOf<InputException>().With.Message.Contains("scenario.yaml:4: ").And.Message.Contains(message)
        );
        Assert.That(ObeysSchema(path), Is.EqualTo(schemaAllows));
    }

    [TestCase("version: 1", "version: 3", ":1: this release reads scenarios up to version 2")]
    [TestCase("version: 1\n", "", "'version' is missing")]
    [TestCase("phonon", "phonons", ":2: 'phonons' is not a graph")]
    [TestCase("model-forces", "modle-forces", "did you mean model-forces?")]
    [TestCase("build-cells, ", "", ":3: systematic-displacements reads CellSource, which nothing before it writes")]
    public void AFaultInTheHead_IsRefused(string right, string wrong, string message)
    {
        using var folder = new ScratchFolder();
        folder.Write(Scenario.FileName, Head.Replace(right, wrong, StringComparison.Ordinal));
        Assert.That(() => Scenario.Load(folder.Path), Throws.TypeOf<InputException>().With.Message.Contains(message));
    }

    private static bool ObeysSchema(string path) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(Plain(YamlFile.Read(path)))).IsValid;

    private static object Plain(YamlNode node) =>
        node.IsMap ? node.Entries.ToDictionary(entry => entry.Key, entry => Plain(entry.Value))
        : node.IsList ? node.Items.Select(Plain).ToArray()
        : double.TryParse(node.Text, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
        : bool.TryParse(node.Text, out bool flag) ? flag
        : node.Text;
}
