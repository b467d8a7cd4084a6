using Phonoplan.Formats.Polymlp;
using Phonoplan.Formats.Text;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Formats.Tests.Polymlp;

public sealed class PolymlpFileTests
{
    private static readonly PolynomialModel Model = PolynomialModel.For(Structures.RockSalt()) with
    {
        Cutoff = 4.5,
        MaxDegrees = [2, 2],
        RadialFunctions = PolynomialModel.Gaussians([1], [2, 3]),
        RadialFunctionsOfPairs =
        [
            [0, 1, 2],
            [1, 2],
            [0, 2],
        ],
    };

    private static readonly PolynomialPotential Potential = new(
        Model,
        Enumerable.Range(0, new FeatureList(Model).Count).Select(k => Math.Sin(k) * Math.Pow(10, -(k % 9))),
        new([.. Enumerable.Repeat(1e-5, 12)], [.. Enumerable.Repeat(2.0, 12)])
    );

    [Test]
    public void WrittenFile_ReadsBackWithEveryDigit()
    {
        var (read, crystal) = (ReadEdited(text => text), Structures.RockSalt());
        Assert.That(read.Coefficients, Is.EqualTo(Potential.Coefficients));
        Assert.That(read.Range!.Lowest, Is.EqualTo(Potential.Range!.Lowest));
        Assert.That(read.Predict(crystal).Energy, Is.EqualTo(Potential.Predict(crystal).Energy));
    }

    [TestCase("feature_type:  gtinv", "feature_type: pair", "feature_type pair is not supported")]
    [TestCase("pair_type:     gaussian", "pair_type: sph_bessel", "pair_type sph_bessel is not supported")]
    [TestCase("gtinv_order:   3", "gtinv_order: 4", "gtinv_order 4 is not supported")]
    [TestCase("gtinv_version: 1", "gtinv_version: 2", "gtinv_version 2 is not supported")]
    [TestCase("electrostatic: 0", "electrostatic: 1", "electrostatic 1 is not supported")]
    [TestCase("enable_spins:  [0, 0]", "enable_spins: [1, 0]", "enable_spins [1, 0] is not supported")]
    [TestCase("type_full:    1", "type_full: 0", "type_full 0 is not supported")]
    [TestCase("gtinv_maxl:    [2, 2]", "gtinv_maxl: [2, 13]", "gtinv_maxl 13 is not supported")]
    [TestCase("gtinv_maxl:    [2, 2]", "gtinv_maxl: [3, 2]", "finite coefficients")]
    [TestCase("coeffs: [0.0, ", "coeffs: [", "coeffs should hold")]
    [TestCase("[1, 1]", "[0, 1]", "atom_type_pair is repeated")]
    [TestCase("  version: 1", "  version: 2", "training_range has version 2")]
    public void ModelThatCannotBeEvaluated_IsRefusedByName(string line, string edited, string message) =>
        Assert.That(
            () => ReadEdited(text => text.Replace(line, edited, StringComparison.Ordinal)),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );

    /// <summary>The reference has 13 digits, and is good to 1e-10.</summary>
    [TestCase("binary")]
    [TestCase("ternary")]
    [TestCase("high-l")]
    public void Features_MatchPypolymlp(string name)
    {
        var root = YamlFile.Read(Outside.ReferenceData($"data/mlp/features-{name}.yaml"));
        var crystal = Structures.Make(
            root["lattice"].Matrix,
            [.. root["symbols"].Items.Zip(root["coordinates"].Items, (symbol, at) => (symbol.Text, at.Vector))]
        );
        double[] expected =
        [
            .. root["invariants"].Items.Concat(root.Find("products")?.Items ?? []).Select(row => row.Items[^1].Real),
        ];
        Assert.That(
            new FeatureRows(new(PolymlpFile.ReadModel(root["model"]))).Energy(crystal).Sums,
            Is.EqualTo(expected).Within(2e-10)
        );
    }

    [Test]
    public void StoredXz_IsUnpackedByXzAndByOurReader([Values(1, 65536, 200_003)] int length)
    {
        using var folder = new ScratchFolder();
        string text = string.Concat(Enumerable.Range(0, length).Select(i => (char)('a' + i % 23)));
        AtomicFile.Write(folder["text.xz"], XzOutput.Of(TextOutput.Of(output => output.Write(text))));
        using (var reader = InputFile.OpenText(folder["text.xz"]))
            Assert.That(reader.ReadToEnd(), Is.EqualTo(text));
        Assert.That(
            Outside.Run(Outside.Program("xz"), ["-dc", folder["text.xz"]]),
            Is.EqualTo(new ProgramResult(0, text, ""))
        );
    }

    private static PolynomialPotential ReadEdited(Func<string, string> edit)
    {
        using var folder = new ScratchFolder();
        using var bytes = new MemoryStream();
        PolymlpFile.Write(bytes, Potential);
        return PolymlpFile.Read(
            folder.Write("polymlp.yaml", edit(System.Text.Encoding.UTF8.GetString(bytes.ToArray())))
        );
    }
}
