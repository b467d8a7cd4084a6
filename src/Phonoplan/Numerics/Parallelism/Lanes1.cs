using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Phonoplan.Numerics;

/// <summary>One lane, for single problems and for machines without SIMD.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes1(double values) : ILanes<Lanes1>
{
    private readonly double v = values;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes1(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator +(Lanes1 a, Lanes1 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator -(Lanes1 a, Lanes1 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator *(Lanes1 a, Lanes1 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator /(Lanes1 a, Lanes1 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator -(Lanes1 a) => new(-a.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 MultiplyAdd(Lanes1 a, Lanes1 b, Lanes1 c) => new(double.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 AddScaled(Lanes1 a, in double b, Lanes1 c) => new(double.MultiplyAddEstimate(a.v, b, c.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Sqrt(Lanes1 a) => new(double.Sqrt(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Abs(Lanes1 a) => new(double.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Round(Lanes1 a) => new(double.Round(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 TwoToThe(Lanes1 n) =>
        new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(n.v + Lanes.ExponentBias) << 52));

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 IfLess(Lanes1 a, Lanes1 b, Lanes1 then, Lanes1 otherwise) => a.v < b.v ? then : otherwise;

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(Lanes1 a, Lanes1 b) => a.v < b.v;
}
