using System.Collections;
using System.Reflection;

namespace Phonoplan.Harness;

/// <summary>Gives a branch a memory through which it cannot reach another branch.</summary>
internal static class Branching
{
    /// <summary>
    /// Shares immutable values and copies those it safely can. Returns null, with the slot, if one is neither.
    /// </summary>
    public static Memory? Isolate(Memory memory, out MemoryKey? obstacle)
    {
        var branch = memory.Copy();
        var copies = new Dictionary<object, object?>(ReferenceEqualityComparer.Instance);
        foreach (var key in memory.Keys)
        {
            obstacle = key;
            object value = memory.Get(key);
            if (!copies.TryGetValue(value, out object? copy))
                copies[value] = copy = Copy(value);
            if (copy is null)
                return null;
            branch.Put(key, copy);
        }
        obstacle = null;
        return branch;
    }

    private static object? Copy(object value)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        return value switch
        {
            IBranchable branchable => branchable.Branch(),
            Array array when HoldsImmutables(array, seen) => array.Clone(),
            IList list when IsList(list.GetType()) && HoldsImmutables(list, seen) => Activator.CreateInstance(
                list.GetType(),
                [list]
            ),
            _ => IsImmutable(value, seen) ? value : null,
        };
    }

    private static bool IsList(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(List<>);

    private static bool HoldsImmutables(IEnumerable items, HashSet<object> seen) =>
        items.Cast<object?>().All(item => IsImmutable(item, seen));

    private static bool IsImmutable(object? value, HashSet<object> seen)
    {
        if (value is Array or IDisposable or IntPtr or Pointer)
            return false;
        if (value is null or string or Enum or Type or Uri || value.GetType().IsPrimitive || !seen.Add(value))
            return true;
        if (value is Delegate function)
            return IsImmutable(function.Target, seen);
        var type = value.GetType();
        if (type.Namespace == typeof(ImmutableArray).Namespace && !type.IsNested && value is IEnumerable items)
        {
            // A default ImmutableArray holds nothing, and throws when it is enumerated.
            bool isDefault = type.IsValueType && value.Equals(Activator.CreateInstance(type));
            return isDefault || HoldsImmutables(items, seen);
        }

        // A struct is copied whenever it is read, so only a class needs read-only fields.
        return FieldsOf(type)
            .All(field => (field.IsInitOnly || type.IsValueType) && IsImmutable(field.GetValue(value), seen));
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type? type)
    {
        const BindingFlags Own =
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        return type is null ? [] : type.GetFields(Own).Concat(FieldsOf(type.BaseType));
    }
}
