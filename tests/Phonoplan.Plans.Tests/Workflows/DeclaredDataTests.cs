using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Plans.Tests.Workflows;

/// <summary>The edges of a graph are made from what its steps declare, so the declarations must be whole.</summary>
public class DeclaredDataTests
{
    // Every step may log, stage files, offer figures and keep checkpoints.
    private static readonly Type[] OpenToAll =
    [
        typeof(Job),
        typeof(Journal),
        typeof(Gallery),
        typeof(CheckpointFolder),
    ];

    private static readonly ILookup<Type, Step> Steps = AllWorkflows
        .List.SelectMany(workflow => workflow.Steps)
        .ToLookup(step => step.GetType());

    private static IEnumerable<Type> StepTypes => Steps.Select(sharing => sharing.Key);

    [TestCaseSource(nameof(StepTypes))]
    public void Step_DeclaresAllThatItReadsAndWrites(Type type)
    {
        var inputs = Steps[type].SelectMany(step => step.AllInputs).Select(datum => datum.Slot).ToHashSet();
        var outputs = Steps[type].SelectMany(step => step.AllOutputs).Select(datum => datum.Slot).ToHashSet();

        bool IsDeclared(string verb, MemoryKey slot) =>
            verb switch
            {
                "Set" => outputs.Contains(slot),
                "Find" => inputs.Contains(slot),
                _ => inputs.Contains(slot) || outputs.Contains(slot), // A step may read back what it has written.
            };
        var undeclared =
            from access in MemoryAccess.Of(type)
            where !OpenToAll.Contains(access.Slot.Type) && !IsDeclared(access.Verb, access.Slot)
            select $"{access.Verb} {access.Slot}";
        Assert.That(string.Join(", ", undeclared), Is.Empty);
    }

    [Test]
    public void Scan_SeesThroughHelpersAndTellsNamedSlotsApart() =>
        Assert.That(
            MemoryAccess.Of(typeof(SolveBands)),
            Has.Member(("Get", Slots.PrimitiveSymmetryKey)).And.No.Member(("Get", Slots.SupercellSymmetryKey))
        );

    [Test]
    public void EveryStep_IsInAWorkflow()
    {
        var built = typeof(Step).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Step)) && !type.IsAbstract);
        Assert.That(built.Where(type => !type.IsNested).Except([typeof(Preset), .. StepTypes]), Is.Empty);
    }
}
