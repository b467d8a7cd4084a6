namespace Phonoplan.Numerics;

/// <summary>A few doubles that are worked on together, each belonging to a problem of its own.</summary>
/// <remarks>
/// A kernel is written once against this interface, as if for one number, and runs at any vector width.
/// </remarks>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>a b + c, fused where the hardware can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>
    /// a b + c, where b is one number in memory. The multiplication then spreads it over the lanes itself, which saves
    /// two instructions over passing it by value.
    /// </summary>
    static abstract T AddScaled(T a, in double b, T c);

    static abstract T Sqrt(T a);

    static abstract T Abs(T a);

    static abstract T Round(T a);

    /// <summary>2ⁿ for a whole n from −1022 to 1023.</summary>
    static abstract T TwoToThe(T n);

    /// <summary>In each lane, a &lt; b ? then : otherwise.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    /// <summary>Whether a &lt; b in at least one lane.</summary>
    static abstract bool AnyLess(T a, T b);
}
