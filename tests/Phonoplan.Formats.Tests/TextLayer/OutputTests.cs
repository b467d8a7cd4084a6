using System.Globalization;
using CsCheck;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Tests.TextLayer;

public class OutputTests
{
    [Test]
    public void FixedPoint_ReadsBackWithinHalfItsLastDigit() =>
        Gen.Double[-1e4, 1e4]
            .ForSeeded(
                x =>
                    Assert.That(
                        double.Parse(
                            TextOutput.Capture(output => output.Write($"{x:F7}")),
                            CultureInfo.InvariantCulture
                        ),
                        Is.EqualTo(x).Within(0.5001e-7)
                    ),
                count: 2000
            );

    [Test]
    [SetCulture("de-DE")]
    public void Numbers_IgnoreTheCultureAndSuitYaml() =>
        Assert.That(
            TextOutput.Capture(output =>
                output.Line(
                    $"{1e-5} {2.0} {-1e-12:F3} {0.9996, 7:F3} {1e-5:e2} {new Vec3(1, -2, 0.5), 4:[F1]} {new Int3(1, 2, 3):[]}"
                )
            ),
            Is.EqualTo("1.0e-05 2.0 0.000   1.000 1.00e-05 [  1.0, -2.0,  0.5 ] [ 1, 2, 3 ]\n")
        );

    [Test]
    public void QuotedText_ReadsBackAsItself()
    {
        const string Text = "$\\Gamma$: \"x\"\n- !!python/object # Γ\u0007";
        Assert.That(YamlFile.Parse($"label: {TextOutput.Quote(Text)}", "test")["label"].Text, Is.EqualTo(Text));
    }

    [Test]
    public void FailureInOneFile_LeavesAllFilesAsTheyWere()
    {
        using var folder = new ScratchFolder();
        string first = folder.Write("first", "old");
        Assert.That(
            () =>
                AtomicFile.WriteAll([
                    (first, TextOutput.Of(output => output.Write("new"))),
                    (folder["second"], _ => throw new IOException("the disk is full")),
                ]),
            Throws.TypeOf<InputException>().With.Message.Contains("second")
        );
        Assert.That(Directory.GetFiles(folder.Path), Is.EqualTo([first]));
        Assert.That(folder.Read("first"), Is.EqualTo("old"));
    }
}
