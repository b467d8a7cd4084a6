using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Tests.TextLayer;

public class YamlFileTests
{
    [Test]
    public void BlocksRaggedListsAndMaps_KeepTheirStructure()
    {
        var root = YamlFile.Parse("a: [[1, 2], [3, 4]]\nb: [[5], [6, 7], x, {c: [8, 9]}, 10]\nd: &same [1/2, 1D1]\ne: *same\nf: []", "test");
        Assert.That(root["a"].Items[1].Reals().ToArray(), Is.EqualTo([3, 4]));
        Assert.That(root["b"].Items.Select(item => item.IsList ? item.Reals()[^1] : item.IsMap ? item["c"].Items[0].Real : 0), Is.EqualTo([5, 7, 0, 8, 0]));
        Assert.That(root["b"].Items[4].Integer, Is.EqualTo(10));
        Assert.That(root["e"].Reals().ToArray(), Is.EqualTo([0.5, 10]));
        Assert.That(root["f"].Items, Is.Empty);
    }

    [TestCase("a:\n- [1, 2]\n- [3, nan]\n", "test:3: .*finite")]
    [TestCase("a: [1, 2\nb: 3\n", "test:[12]: .*not valid YAML")]
    [TestCase("a: [1]\na: [2]\n", "test:2: .*already given")]
    [TestCase("b: 1\n", "test:1: .*'a' is missing")]
    [TestCase("x: &x [1]\ny: &y [*x, *x]\na: [*y, *y]\n", "test:3: .*alias")]
    [TestCase("", "empty")]
    public void BadFile_IsRefusedWithItsLine(string text, string pattern) =>
        Assert.That(() => YamlFile.Parse(text, "test")["a"].Reals().Length, Throws.TypeOf<InputException>().With.Message.Matches(pattern));

    [Test]
    public void NestingPastTheLimit_IsRefused() =>
        Assert.That(() => YamlFile.Parse(new string('[', 200) + new string(']', 200), "test"), Throws.TypeOf<InputException>().With.Message.Contains("limit"));
}
