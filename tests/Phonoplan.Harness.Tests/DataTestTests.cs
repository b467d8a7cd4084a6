namespace Phonoplan.Harness.Tests.Data;

public class DataTestTests
{
    [Test]
    public void PublicMembers_AreComparedWithADictionaryAFileOrAnInstance()
    {
        using var folder = new ScratchFolder();
        var test = DataTest.Run<Squares>();
        test.AssertMatches(new Dictionary<string, object> { ["Values"] = new[] { 1, 4, 9 }, ["Sum"] = 14 });
        test.AssertMatches(folder.Write("squares.yaml", "Sum: 14\nValues: [1, 4, 9]"));
        test.AssertMatches(DataTest.Run<Squares>());
        Assert.That(
            () => test.AssertMatches(new Squares()),
            Throws.TypeOf<CheckFailedException>().With.Message.Contains("Sum: expected 0, got 14")
        );
    }

    [Test]
    public void TheAutomaticComparison_LooksForAFileNamedAfterTheClass() =>
        Assert.That(
            DataTest.Run<Automatic>,
            Throws
                .TypeOf<CheckFailedException>()
                .With.Message.Contains(Path.Combine("output", "Automatic.yaml"))
                .And.Message.Contains("Sum: 14")
        );

    [Test]
    public void Discovery_FindsNestedTestsAndSkipsUnderscores()
    {
        var found = Discovery.Actions(typeof(Squares).Assembly, typeof(Squares).Namespace!);
        Assert.That(found, Is.EqualTo(new[] { typeof(Automatic), typeof(Squares) }));
        Assert.That(
            Probe.Quiet().Prepare([.. found]).Execute().Plans.Select(plan => plan.Outcome),
            Is.EqualTo(new[] { Outcome.Failed, Outcome.Passed })
        );
    }

    private class Squares : DataTest
    {
        public int[] _inputs = [];

        public int[] Values { get; private set; } = [];
        public int Sum { get; private set; }
        protected override bool CheckAfterRun => false;

        public override void PreTest(PlanContext context) => _inputs = [1, 2, 3];

        public void Test2Sum() => Sum = Values.Sum();

        public void Test1Square() => Values = [.. _inputs.Select(x => x * x)];
    }

    private sealed class Automatic : Squares
    {
        protected override bool CheckAfterRun => true;
    }

    private sealed class _Draft : Squares;
}
