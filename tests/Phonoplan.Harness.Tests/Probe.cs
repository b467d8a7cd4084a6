namespace Phonoplan.Harness.Tests;

/// <summary>An action put together in a test.</summary>
internal sealed class Probe(string name, Action<PlanContext>? trigger = null) : PlanAction
{
    private int runs;

    public override string Name => name;
    public override IReadOnlyList<MemoryKey> Reads => Needs;
    public override IReadOnlyList<MemoryKey> Writes => Gives;
    public override bool HasSideEffects => Alone;
    public MemoryKey[] Needs { get; init; } = [];
    public MemoryKey[] Gives { get; init; } = [];
    public bool Alone { get; init; }
    public Action<Overrides>? Injects { get; init; }
    public int Runs => runs;

    /// <summary>A root, then columns of alternatives named a0, a1, b0…, each joined to the next.</summary>
    public static ActionGraph Columns(params int[] widths) =>
        new ActionGraph().Connect([
            [new Probe("root")],
            .. widths.Select(
                (width, column) =>
                    Enumerable.Range(0, width).Select(i => (ActionRef)new Probe($"{(char)('a' + column)}{i}")).ToArray()
            ),
        ]);

    public static PlanHarness Quiet(ActionGraph? graph = null) =>
        new(graph) { Settings = new() { Log = TextWriter.Null } };

    /// <summary>The two plans first > left and first > right.</summary>
    public static PlanHarness Fork(Probe first, Probe left, Probe right) =>
        Quiet(new ActionGraph().Connect([first], [left, right])).Prepare(first);

    public static PlanResult RunAlone(params ActionRef[] actions) =>
        Quiet().PrepareList(actions).Execute().Plans.Single();

    public override void Inject(Overrides overrides) => Injects?.Invoke(overrides);

    public override void Trigger(PlanContext context)
    {
        Interlocked.Increment(ref runs);
        trigger?.Invoke(context);
    }
}
