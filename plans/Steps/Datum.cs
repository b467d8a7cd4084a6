using Phonoplan.Harness;

namespace Phonoplan.Plans.Steps;

/// <summary>Something that one step hands to another.</summary>
/// <param name="Slot">Where it lies in the plan's memory.</param>
/// <param name="State">
/// Tells apart what one slot holds at different points of a plan, such as displacements before and after they have
/// their forces.
/// </param>
internal sealed record Datum(MemoryKey Slot, string? State = null)
{
    public static implicit operator Datum(Type type) => new(type);

    public static implicit operator Datum(MemoryKey slot) => new(slot);

    public override string ToString() => State is null ? Slot.ToString() : $"{Slot} {State}";
}
