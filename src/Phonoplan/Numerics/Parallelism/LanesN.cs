using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Phonoplan.Numerics;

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
