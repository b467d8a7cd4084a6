using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Phonoplan.Numerics;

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
