namespace Phonoplan.Harness;

/// <summary>A slot of <see cref="Memory"/>: a type and, to tell several values of one type apart, a name.</summary>
public sealed record MemoryKey(Type Type, string? Name = null)
{
    /// <summary>The slot of <typeparamref name="T"/> with this name.</summary>
    public static MemoryKey Of<T>(string? name = null) => new(typeof(T), name);

    /// <summary>The unnamed slot of a type.</summary>
    public static implicit operator MemoryKey(Type type) => new(type);

    /// <inheritdoc/>
    public override string ToString() => Name is null ? Type.Name : $"{Type.Name} '{Name}'";
}
