using System.Diagnostics.CodeAnalysis;

namespace Phonoplan.Harness;

/// <summary>
/// The typed values that the actions of one plan hand on. A value is found under the exact type it was stored as.
/// </summary>
public sealed class Memory
{
    // Replaced on every write, never changed, so that a copy of the memory shares it.
    private Slot[] slots = [];

    /// <summary>The slots that hold a value, oldest first.</summary>
    public IReadOnlyList<MemoryKey> Keys => Array.ConvertAll(slots, slot => slot.Key);

    /// <summary>The value in a slot.</summary>
    /// <exception cref="PlanException">No earlier action stored it.</exception>
    public T Get<T>(string? name = null)
        where T : notnull => (T)Get(new MemoryKey(typeof(T), name));

    /// <summary>The value in a slot, or null.</summary>
    public T? Find<T>(string? name = null)
        where T : class => TryGet<T>(out var value, name) ? value : null;

    /// <summary>The value in a slot, if there is one.</summary>
    public bool TryGet<T>([MaybeNullWhen(false)] out T value, string? name = null)
        where T : notnull
    {
        int index = IndexOf(typeof(T), name);
        value = index < 0 ? default : (T)slots[index].Value;
        return index >= 0;
    }

    /// <summary>Whether a slot holds a value.</summary>
    public bool Contains(MemoryKey key) => IndexOf(key.Type, key.Name) >= 0;

    /// <summary>Stores or replaces a value, and returns this memory.</summary>
    public Memory Set<T>(T value, string? name = null)
        where T : notnull => Put(new(typeof(T), name), value);

    /// <summary>
    /// A memory with the same values, whose later writes are its own. The values themselves are shared.
    /// </summary>
    public Memory Copy() => new() { slots = slots };

    internal IEnumerable<object> Values => slots.Select(slot => slot.Value);

    internal object Get(MemoryKey key)
    {
        int index = IndexOf(key.Type, key.Name);
        if (index >= 0)
            return slots[index].Value;
        string held = slots.Length == 0 ? "nothing" : string.Join(", ", Keys);
        throw new PlanException($"Memory holds no {key}. It holds: {held}.");
    }

    internal Memory Put(MemoryKey key, object value)
    {
        ArgumentNullException.ThrowIfNull(value);
        int index = IndexOf(key.Type, key.Name);
        var next = new Slot[index < 0 ? slots.Length + 1 : slots.Length];
        Array.Copy(slots, next, slots.Length);
        next[index < 0 ? slots.Length : index] = new(key, value);
        slots = next;
        return this;
    }

    private int IndexOf(Type type, string? name)
    {
        for (int i = 0; i < slots.Length; i++)
        {
            if (slots[i].Key.Type == type && slots[i].Key.Name == name)
                return i;
        }

        return -1;
    }

    private sealed record Slot(MemoryKey Key, object Value);
}
