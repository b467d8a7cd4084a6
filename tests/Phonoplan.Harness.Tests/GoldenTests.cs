using CsCheck;
using Phonoplan.Harness.NUnit;

namespace Phonoplan.Harness.Tests;

[NonParallelizable] // They set the environment.
public class GoldenTests
{
    private ScratchFolder folder;
    private IDisposable environment;

    [SetUp]
    public void Start() => (folder, environment) = (new(), new AwayFromCi());

    [TearDown]
    public void End()
    {
        folder.Dispose();
        environment.Dispose();
    }

    [Test]
    public void AnyData_SurvivesWritingAndReading() =>
        Gen.Select(Gen.Double.Array[0, 30], Gen.String[Gen.Char['\0', '\u3000'], 0, 20], Gen.Long)
            .ForSeeded(
                (numbers, text, integer) =>
                {
                    var data = new Dictionary<string, object?>
                    {
                        ["numbers"] = numbers,
                        [$"key {text}"] = new object?[]
                        {
                            text,
                            "1.0",
                            "null",
                            null,
                            true,
                            new { integer, Empty = Array.Empty<int>() },
                            new[,]
                            {
                                { 1, 2 },
                                { 3, 4 },
                            },
                        },
                    };
                    Assert.That(
                        Comparison.Between(
                            GoldenYaml.Parse(GoldenYaml.Format(data), "text"),
                            data,
                            new() { Default = new() }
                        ),
                        Is.Empty
                    );
                },
                count: 100
            );

    [Test]
    public void Floats_AlwaysCarryAPoint() =>
        Assert.That(GoldenYaml.Format(new { x = new[] { 1e-5, 2, -0.0 } }), Does.EndWith("x: [1.0e-05, 2.0, 0.0]\n"));

    [TestCase(0.11, 0, 0, true)]
    [TestCase(0.09, 0, 0, false)]
    [TestCase(0, 0.11, 0, true)]
    [TestCase(0, 0.09, 0, false)]
    [TestCase(0, 0, 0.0011, true)]
    [TestCase(0, 0, 0.0009, false)]
    public void EachKindOfTolerance_SetsItsOwnBound(double absolute, double relative, double ofLargest, bool passes) =>
        Assert.That(
            Comparison.Between(
                new { a = new { x = new[] { 1.0, 100 } } },
                new { a = new { x = new[] { 1.1, 100 } } },
                new Tolerances().For("*.x", new(absolute, relative, ofLargest))
            ),
            passes ? Is.Empty : Is.Not.Empty
        );

    [Test]
    public void AMismatch_GivesPathValuesAndWorstError() =>
        Assert.That(
            Comparison
                .Between(
                    new
                    {
                        f = new[,]
                        {
                            { 1.0, 2 },
                            { 3, 4 },
                        },
                        gone = 1,
                    },
                    new
                    {
                        f = new[,]
                        {
                            { 1.1, 2 },
                            { 3.5, 4 },
                        },
                    }
                )
                .Select(mismatch => mismatch.ToString()),
            Is.EqualTo(
                new[]
                {
                    "gone: expected 1, got no such key",
                    "f[1][0]: expected 3.0, got 3.5; worst error 0.5, allowed 3E-12 (2 of 4 values differ)",
                }
            )
        );

    [TestCase(1.0, double.NaN)]
    [TestCase(double.PositiveInfinity, 1.0)]
    public void WhatIsNotFinite_IsWithinNoTolerance(double expected, double actual) =>
        Assert.That(Comparison.Between(expected, actual, new() { Default = new(1e9, 1e9, 1e9) }), Is.Not.Empty);

    [Test]
    public void EveryWayToFail_HasItsOwnVerdict()
    {
        Verdict[] Check(Func<double> value, bool accept = false) =>
            [
                .. new GoldenFolder(folder.Path) { Accept = accept }
                    .Check(Measuring(value).Execute())
                    .Select(result => result.Verdict),
            ];
        folder.Write("old.verified.yaml", "a: 1");
        Assert.That(Check(() => 1), Is.EqualTo(new[] { Verdict.Missing, Verdict.Orphaned }));
        Assert.That(Check(() => 1, accept: true), Is.EqualTo(new[] { Verdict.Accepted, Verdict.Accepted }));
        Assert.That(Check(() => 1), Is.EqualTo(new[] { Verdict.Matches }));
        Assert.That(Check(() => 1.01), Is.EqualTo(new[] { Verdict.Differs }));
        Assert.That(Check(() => throw new IOException(), accept: true), Is.EqualTo(new[] { Verdict.DidNotRun }));
        folder.Write("measure.verified.yaml", "measure:\n  value: [1.0");
        Assert.That(Check(() => 1), Is.EqualTo(new[] { Verdict.Unreadable }));
    }

    [TestCase("golden_version: 2\na: 1", ":1: golden_version is 2")]
    [TestCase("a: 1\na: 2", ":2: the key 'a' is given twice")]
    [TestCase("", ":1: the file holds no keys")]
    public void ABadFile_IsRefusedWithItsLine(string text, string message) =>
        Assert.That(
            () => GoldenYaml.Read(folder.Write("bad.yaml", text)),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains(message)
        );

    [Test]
    public void Accepting_IsRefusedUnderCi()
    {
        Environment.SetEnvironmentVariable("CI", "true");
        Assert.That(() => new GoldenFolder(folder.Path) { Accept = true }, Throws.TypeOf<PlanException>());
    }

    [Test]
    public async Task NUnitCases_GoThroughVerifyWithTolerances()
    {
        async Task Run(double value, bool accept = false)
        {
            var golden = new GoldenFolder(folder.Path)
            {
                Accept = accept,
                Tolerances = new Tolerances().For("measure", new(Absolute: 0.01)),
            };
            foreach (var test in Measuring(() => value).TestCases(golden))
                await ((PlanCase)test.Arguments[0]!).RunAsync();
        }
        await Assert.ThatAsync(() => Run(1), Throws.Exception.With.Message.Contains("measure.verified.yaml"));
        await Run(1, accept: true);
        await Run(1.005);
        Assert.That(
            new GoldenFolder(folder.Path).Check(Measuring(() => 1).Execute()).Single().Verdict,
            Is.EqualTo(Verdict.Matches)
        );
        await Assert.ThatAsync(
            () => Run(1.5),
            Throws.Exception.With.Message.Contains("measure.value: expected 1.0, got 1.5")
        );
        Assert.That(
            File.ReadAllText(Directory.GetFiles(folder.Path, "*.received.*").Single()),
            Does.Contain("value: 1.5")
        );
        folder.Write("old.verified.yaml", "a: 1");
        await Assert.ThatAsync(
            () => Run(1),
            Throws.TypeOf<CheckFailedException>().With.Message.Contains("old.verified.yaml")
        );
    }

    private static PlanHarness Measuring(Func<double> value) =>
        Probe.Quiet().PrepareList(new Probe("measure", context => context.Record("value", value())));
}
