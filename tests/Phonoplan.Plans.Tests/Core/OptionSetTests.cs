using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Tests.Core;

public class OptionSetTests
{
    private static readonly OptionSet Options = new([
        CellOptions.Group,
        NacOptions.Group,
        new("Figures", [OutputOptions.Plot, OutputOptions.SavePdf]),
    ]);

    [TestCase("--dim|-1|1|1|1|-1|1|1|1|-1|cell.yaml")]
    [TestCase("--dim=-1 1 1 1 -1 1 1 1 -1|cell.yaml")]
    [TestCase("cell.yaml|--dim|-1 1 1  1 -1 1|1 1 -1")]
    public void Numbers_MayBeQuotedOrNotAndFollowedByAFile(string line)
    {
        var (settings, arguments) = Options.ParseCommandLine(line.Split('|'));
        Assert.That(settings.Maybe(CellOptions.Dim), Is.EqualTo(IntMat3.From([-1, 1, 1, 1, -1, 1, 1, 1, -1])));
        Assert.That(arguments, Is.EqualTo(["cell.yaml"]));
    }

    [Test]
    public void FlagTagAndParameter_AreOneOption()
    {
        using var folder = new ScratchFolder();
        Settings[] all =
        [
            Options.ParseCommandLine(["--dim", "2", "3", "4", "--nonac", "--nac_method", "WANG"]).Settings,
            Options.ParseFile(
                folder.Write("a.conf", "# mine\r\ndim = 2 3 \\\r\n  4 # cells\r\nNAC=.false.\r\nnac_method = Wang\r\n")
            ),
            Options.ParseParameters(YamlFile.Parse("{dim: [2, 3, 4], nonac: true, nac-method: wang}", "scenario")),
        ];
        Assert.That(
            all.Select(settings =>
                (settings.Maybe(CellOptions.Dim), settings.Maybe(NacOptions.Nac), settings.Find(NacOptions.Method))
            ),
            Is.All.EqualTo(((IntMat3?)IntMat3.Diagonal(2, 3, 4), (bool?)false, "wang"))
        );
    }

    [Test]
    public void ShortSwitches_Combine() =>
        Assert.That(OutputOptions.FigureFormat(Options.ParseCommandLine(["-ps"]).Settings), Is.EqualTo("pdf"));

    [TestCase("--dmi 2 2 2", "--dmi is not a flag.*\n.*--dim")]
    [TestCase("--dim 2 2", "--dim needs 3 or 9 numbers")]
    [TestCase("--dim", "--dim needs a value")]
    [TestCase("--tolerance 0,01", "decimal comma")]
    [TestCase("--nac --nonac", "--nonac contradicts --nac")]
    [TestCase("--pa Q", "--pa cannot be 'Q'")]
    public void BadCommandLine_IsRefusedByName(string line, string pattern) =>
        Assert.That(
            () => Options.ParseCommandLine(line.Split(' ')),
            Throws.TypeOf<RefusalException>().With.Message.Matches(pattern)
        );

    [Test]
    public void SettingThatNothingRead_IsListed()
    {
        var settings = Options.ParseCommandLine(["--nosym", "--nac"]).Settings;
        Assert.That(settings.Is(CellOptions.Symmetry, fallback: true), Is.False);
        Assert.That(settings.Unused.Select(text => text.Name), Is.EqualTo(["--nac"]));
    }
}
