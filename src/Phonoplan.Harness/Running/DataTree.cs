using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Phonoplan.Harness;

/// <summary>
/// Turns any value into plain data: null, bool, long, double, string, and lists and dictionaries of those.
/// </summary>
internal static class DataTree
{
    public const int MaxDepth = 64;

    // The order of these collections follows string hashes, which change from one process to the next.
    private static readonly string[] Unordered =
    [
        "HashSet`1",
        "ImmutableHashSet`1",
        "ImmutableDictionary`2",
        "ConcurrentDictionary`2",
    ];

    public static object? Of(object? value, int depth = 0)
    {
        if (depth > MaxDepth)
            throw new PlanException(
                $"A {value?.GetType().Name} holds itself, or is nested more than {MaxDepth} deep. "
                    + "Record its parts instead."
            );
        List<object?> List(IEnumerable items) => [.. items.Cast<object?>().Select(item => Of(item, depth + 1))];
        OrderedDictionary<string, object?> Map(IEnumerable<(string Key, object? Value)> entries) =>
            new(entries.Select(entry => KeyValuePair.Create(entry.Key, Of(entry.Value, depth + 1))));

        return value switch
        {
            null or bool or long or double or string => value,
            sbyte or byte or short or ushort or int or uint => Convert.ToInt64(value, CultureInfo.InvariantCulture),
            float or decimal => double.Parse(Text(value), CultureInfo.InvariantCulture),
            Complex complex => List(new[] { complex.Real, complex.Imaginary }),
            DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString(
                "O",
                CultureInfo.InvariantCulture
            ),
            char or Enum or Type or FileSystemInfo => Text(value),
            IFormattable when value.GetType().Namespace?.Split('.')[0] == nameof(System) => Text(value),
            IDictionary map => Map(InStableOrder(map, map.Keys.Cast<object>()).Select(key => (Text(key), map[key]))),
            IEnumerable<KeyValuePair<string, object?>> pairs => Map(pairs.Select(pair => (pair.Key, pair.Value))),
            Array { Rank: > 1 } array => Rows(List(array), array, 0),
            IEnumerable items => List(InStableOrder(items, items.Cast<object>())),
            ITuple tuple => List(Enumerable.Range(0, tuple.Length).Select(i => tuple[i])),
            _ => Map(Members(value)),
        };
    }

    public static string Text(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private static IEnumerable<object> InStableOrder(object collection, IEnumerable<object> items) =>
        Unordered.Contains(collection.GetType().Name) ? items.OrderBy(Text, StringComparer.Ordinal) : items;

    private static List<object?> Rows(List<object?> flat, Array shape, int axis) =>
        axis == shape.Rank - 1 || flat.Count == 0
            ? flat
            : [.. flat.Chunk(flat.Count / shape.GetLength(axis)).Select(row => Rows([.. row], shape, axis + 1))];

    /// <summary>
    /// The public fields and properties that hold data and do not start with <c>_</c>, without the harness's own.
    /// </summary>
    private static IEnumerable<(string, object?)> Members(object value)
    {
        const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
        var properties =
            from property in value.GetType().GetProperties(Public)
            where IsData(property, property.PropertyType) && IsReadable(property, value)
            select (property.Name, property.GetValue(value, BindingFlags.DoNotWrapExceptions, null, null, null));
        var fields =
            from field in value.GetType().GetFields(Public)
            where IsData(field, field.FieldType)
            select (field.Name, field.GetValue(value));
        return properties.Concat(fields).DistinctBy(member => member.Name);
    }

    private static bool IsData(MemberInfo member, Type type) =>
        !Discovery.IsHidden(member.Name) && !type.IsByRefLike && !type.IsAssignableTo(typeof(Delegate));

    private static bool IsReadable(PropertyInfo property, object owner)
    {
        if (property.GetIndexParameters().Length > 0 || property.GetGetMethod() is not { } getter)
            return false;
        bool isOfHarness = getter.GetBaseDefinition().DeclaringType!.Assembly == typeof(PlanAction).Assembly;
        return !(owner is PlanAction && isOfHarness);
    }
}
