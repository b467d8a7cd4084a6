using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Phonoplan.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static System.Runtime.CompilerServices.Unsafe;

namespace Phonoplan.Anharmonic.Kernels;

/// <summary>
/// What kernels that work on rows of eight doubles need besides arithmetic. They run as <see cref="Lanes8"/> where that
/// is accelerated, and as <see cref="LanesN"/> elsewhere.
/// </summary>
internal static unsafe class LaneAccess
{
    public static bool IsWide => Vector512.IsHardwareAccelerated;

    [MethodImpl(AggressiveInlining)]
    public static int Width<T>()
        where T : unmanaged => sizeof(T) / sizeof(double);

    [MethodImpl(AggressiveInlining)]
    public static T Load<T>(double* at)
        where T : unmanaged => *(T*)at;

    [MethodImpl(AggressiveInlining)]
    public static void Store<T>(this T value, double* at)
        where T : unmanaged, ILanes<T> => *(T*)at = value;

    /// <summary>One instruction; which operand comes back when one is NaN depends on the processor.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Min<T>(T a, T b)
        where T : unmanaged, ILanes<T> =>
        typeof(T) == typeof(Lanes8)
            ? BitCast<Vector512<double>, T>(
                Vector512.MinNative(BitCast<T, Vector512<double>>(a), BitCast<T, Vector512<double>>(b))
            )
            : BitCast<Vector<double>, T>(
                Vector.MinNative(BitCast<T, Vector<double>>(a), BitCast<T, Vector<double>>(b))
            );

    /// <inheritdoc cref="Min"/>
    [MethodImpl(AggressiveInlining)]
    public static T Max<T>(T a, T b)
        where T : unmanaged, ILanes<T> =>
        typeof(T) == typeof(Lanes8)
            ? BitCast<Vector512<double>, T>(
                Vector512.MaxNative(BitCast<T, Vector512<double>>(a), BitCast<T, Vector512<double>>(b))
            )
            : BitCast<Vector<double>, T>(
                Vector.MaxNative(BitCast<T, Vector<double>>(a), BitCast<T, Vector<double>>(b))
            );

    /// <summary>A bit for each lane in which a &lt; b.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong LessBits<T>(T a, T b)
        where T : unmanaged, ILanes<T> =>
        sizeof(T) switch
        {
            64 => Vector512
                .LessThan(BitCast<T, Vector512<double>>(a), BitCast<T, Vector512<double>>(b))
                .ExtractMostSignificantBits(),
            32 => Vector256
                .LessThan(BitCast<T, Vector256<double>>(a), BitCast<T, Vector256<double>>(b))
                .ExtractMostSignificantBits(),
            _ => Vector128
                .LessThan(BitCast<T, Vector128<double>>(a), BitCast<T, Vector128<double>>(b))
                .ExtractMostSignificantBits(),
        };
}
