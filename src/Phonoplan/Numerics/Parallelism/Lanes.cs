using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Phonoplan.Numerics;

/// <summary>Chooses among the three lane types.</summary>
internal static class Lanes
{
    /// <summary>2⁵² + 1023: adding it to a whole number leaves the biased exponent in the lowest bits.</summary>
    public const double ExponentBias = 4503599627371519;

    /// <summary>The most lanes that the hardware offers: 8 for <see cref="Lanes8"/>, 1 for <see cref="Lanes1"/>, else <see cref="LanesN"/>.</summary>
    public static int Widest =>
        Vector512.IsHardwareAccelerated ? 8
        : Vector.IsHardwareAccelerated ? Vector<double>.Count
        : 1;
}

/// <summary>Eight lanes. <see cref="Vector{T}"/> stays four wide even where these are accelerated.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes8(Vector512<double> values) : ILanes<Lanes8>
{
    private readonly Vector512<double> v = values;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes8(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator +(Lanes8 a, Lanes8 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator -(Lanes8 a, Lanes8 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator *(Lanes8 a, Lanes8 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator /(Lanes8 a, Lanes8 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator -(Lanes8 a) => new(-a.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 MultiplyAdd(Lanes8 a, Lanes8 b, Lanes8 c) => new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 AddScaled(Lanes8 a, in double b, Lanes8 c) =>
        new(Vector512.MultiplyAddEstimate(a.v, Vector512.Create(b), c.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Sqrt(Lanes8 a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Abs(Lanes8 a) => new(Vector512.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Round(Lanes8 a) => new(Vector512.Round(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 TwoToThe(Lanes8 n) =>
        new(((n.v + Vector512.Create(Lanes.ExponentBias)).AsInt64() << 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 IfLess(Lanes8 a, Lanes8 b, Lanes8 then, Lanes8 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(Lanes8 a, Lanes8 b) => Vector512.LessThanAny(a.v, b.v);
}

/// <summary>The platform's usual vector: four lanes with AVX2, two on Arm.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct LanesN(Vector<double> values) : ILanes<LanesN>
{
    private readonly Vector<double> v = values;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator LanesN(double value) => new(Vector.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static LanesN operator +(LanesN a, LanesN b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static LanesN operator -(LanesN a, LanesN b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static LanesN operator *(LanesN a, LanesN b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static LanesN operator /(LanesN a, LanesN b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static LanesN operator -(LanesN a) => new(-a.v);

    [MethodImpl(AggressiveInlining)]
    public static LanesN MultiplyAdd(LanesN a, LanesN b, LanesN c) => new(Vector.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static LanesN AddScaled(LanesN a, in double b, LanesN c) =>
        new(Vector.MultiplyAddEstimate(a.v, Vector.Create(b), c.v));

    [MethodImpl(AggressiveInlining)]
    public static LanesN Sqrt(LanesN a) => new(Vector.SquareRoot(a.v));

    [MethodImpl(AggressiveInlining)]
    public static LanesN Abs(LanesN a) => new(Vector.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static LanesN Round(LanesN a) => new(Vector.Round(a.v));

    [MethodImpl(AggressiveInlining)]
    public static LanesN TwoToThe(LanesN n) =>
        new(Vector.AsVectorDouble(Vector.AsVectorInt64(n.v + Vector.Create(Lanes.ExponentBias)) << 52));

    [MethodImpl(AggressiveInlining)]
    public static LanesN IfLess(LanesN a, LanesN b, LanesN then, LanesN otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(LanesN a, LanesN b) => Vector.LessThanAny(a.v, b.v);
}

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
