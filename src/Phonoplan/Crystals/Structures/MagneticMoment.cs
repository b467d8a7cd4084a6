using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>
/// A magnetic moment in μ_B: a signed number that rotations leave alone, or a Cartesian axial vector.
/// </summary>
public sealed record MagneticMoment
{
    private MagneticMoment(Vec3 vector, bool isCollinear)
    {
        Vector = vector;
        IsCollinear = isCollinear;
    }

    /// <summary>The Cartesian moment; a collinear one lies along z.</summary>
    public Vec3 Vector { get; }

    /// <summary>Whether the moment is a signed number.</summary>
    public bool IsCollinear { get; }

    /// <summary>A signed number.</summary>
    public static MagneticMoment Collinear(double value) => new(new(0, 0, value), true);

    /// <summary>A Cartesian axial vector.</summary>
    public static MagneticMoment NonCollinear(Vec3 vector) => new(vector, false);
}
