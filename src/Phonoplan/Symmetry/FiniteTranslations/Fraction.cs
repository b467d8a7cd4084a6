namespace Phonoplan.Symmetry;

/// <summary>
/// An exact rational number in lowest terms, such as a coordinate of a commensurate q-point. The default is zero.
/// </summary>
public readonly record struct Fraction
{
    private readonly long denominatorLessOne;

    /// <summary>The fraction numerator/denominator.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The denominator is zero.</exception>
    public Fraction(long numerator, long denominator)
    {
        ArgumentOutOfRangeException.ThrowIfZero(denominator);
        long common =
            (long)System.Numerics.BigInteger.GreatestCommonDivisor(numerator, denominator) * Math.Sign(denominator);
        Numerator = numerator / common;
        denominatorLessOne = denominator / common - 1;
    }

    /// <summary>The numerator, which carries the sign.</summary>
    public long Numerator { get; }

    /// <summary>The denominator, always positive.</summary>
    public long Denominator => denominatorLessOne + 1;

    /// <summary>A whole number as a fraction.</summary>
    public static implicit operator Fraction(int whole) => new(whole, 1);

    /// <summary>The sum.</summary>
    public static Fraction operator +(Fraction a, Fraction b) =>
        checked(new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator));

    /// <summary>The product.</summary>
    public static Fraction operator *(Fraction a, Fraction b) =>
        checked(new(a.Numerator * b.Numerator, a.Denominator * b.Denominator));

    /// <inheritdoc/>
    public override string ToString() =>
        Denominator == 1
            ? FormattableString.Invariant($"{Numerator}")
            : FormattableString.Invariant($"{Numerator}/{Denominator}");
}
