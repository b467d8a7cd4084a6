namespace Phonoplan.Symmetry;

/// <summary>Each <see cref="ZoneShape"/> of the tetragonal family, under its extended Bravais symbol.</summary>
/// <remarks>
/// The arguments describe the conventional cell. Some points move with its shape, and each such coordinate is named for
/// a point that it places, as ofZ places Z and Z_0.
/// </remarks>
internal static class TetragonalZones
{
    /// <summary>Primitive.</summary>
    public static ZoneShape TP1() =>
        new(
            "tP1",
            "Γ X M Γ Z R A Z, X R, M A",
            [
                ("Z", new(0, 0, 0.5)),
                ("M", new(0.5, 0.5, 0)),
                ("A", new(0.5, 0.5, 0.5)),
                ("R", new(0, 0.5, 0.5)),
                ("X", new(0, 0.5, 0)),
            ]
        );

    /// <summary>Body-centred, with c ≤ a.</summary>
    public static ZoneShape TI1(double a, double c)
    {
        double ofZ = (1 + c * c / a / a) / 4;
        return new(
            "tI1",
            "Γ X M Γ Z, Z_0 M, X P N Γ",
            [
                ("M", new(-0.5, 0.5, 0.5)),
                ("X", new(0, 0, 0.5)),
                ("P", new(0.25, 0.25, 0.25)),
                ("Z", new(ofZ, ofZ, -ofZ)),
                ("Z_0", new(-ofZ, 1 - ofZ, ofZ)),
                ("N", new(0, 0.5, 0)),
            ]
        );
    }

    /// <summary>Body-centred, with c > a.</summary>
    public static ZoneShape TI2(double a, double c)
    {
        double ofS = (1 + a * a / c / c) / 4;
        double ofR = a * a / 2 / c / c;
        return new(
            "tI2",
            "Γ X P N Γ M S, S_0 Γ, X R, G M",
            [
                ("M", new(0.5, 0.5, -0.5)),
                ("X", new(0, 0, 0.5)),
                ("P", new(0.25, 0.25, 0.25)),
                ("N", new(0, 0.5, 0)),
                ("S_0", new(-ofS, ofS, ofS)),
                ("S", new(ofS, 1 - ofS, -ofS)),
                ("R", new(-ofR, ofR, 0.5)),
                ("G", new(0.5, 0.5, -ofR)),
            ]
        );
    }
}
