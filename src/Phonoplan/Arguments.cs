using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Phonoplan;

/// <summary>Refuses, by the name of its parameter, an argument that does not go with the others.</summary>
internal static class Arguments
{
    /// <summary>Returns an index that lies among so many things, such as "bands".</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(
        int index,
        int count,
        string things,
        [CallerArgumentExpression(nameof(index))] string name = ""
    )
    {
        if ((uint)index >= (uint)count)
            ThrowOutside(index, count, things, name);
        return index;
    }

    /// <summary>Returns a place in a list of temperatures, which is easily mistaken for a value in kelvin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int TemperatureIndex(
        int index,
        ImmutableArray<double> kelvin,
        [CallerArgumentExpression(nameof(index))] string name = ""
    )
    {
        if ((uint)index >= (uint)kelvin.Length)
            ThrowNoTemperature(index, kelvin, name);
        return index;
    }

    /// <summary>Refuses a table that does not have the length which the other arguments give it.</summary>
    public static void RequireLength(long length, long expected, string layout, string name)
    {
        if (length != expected)
            throw new ArgumentOutOfRangeException(name, length, $"The table {layout} must have {expected} entries.");
    }

    [DoesNotReturn]
    private static void ThrowOutside(int index, int count, string things, string name) =>
        throw new ArgumentOutOfRangeException(name, index, $"The {things} are numbered from 0 to {count - 1}.");

    [DoesNotReturn]
    private static void ThrowNoTemperature(int index, ImmutableArray<double> kelvin, string name)
    {
        int place = kelvin.IndexOf(index);
        string hint = place < 0 ? "" : $" For {index} K, pass {place}.";
        throw new ArgumentOutOfRangeException(
            name,
            index,
            $"This is a place in the list of temperatures, from 0 to {kelvin.Length - 1}, not a value in kelvin.{hint}"
        );
    }
}
