namespace Phonoplan.Symmetry;

/// <summary>Each <see cref="ZoneShape"/> of the hexagonal family, under its extended Bravais symbol.</summary>
/// <remarks>
/// The arguments describe the conventional cell. Some points move with its shape, and each such coordinate is named for
/// a point that it places, as ofS places S_0 to S_6.
/// </remarks>
internal static class HexagonalZones
{
    /// <summary>Primitive.</summary>
    public static ZoneShape HP2() =>
        new(
            "hP2",
            "Γ M K Γ A L H A, L M, H K",
            [
                ("A", new(0, 0, 0.5)),
                ("K", new(1.0 / 3, 1.0 / 3, 0)),
                ("H", new(1.0 / 3, 1.0 / 3, 0.5)),
                ("H_2", new(1.0 / 3, 1.0 / 3, -0.5)),
                ("M", new(0.5, 0, 0)),
                ("L", new(0.5, 0, 0.5)),
            ]
        );

    /// <summary>Rhombohedral, with 3a² ≤ 2c² on hexagonal axes.</summary>
    public static ZoneShape HR1(double a, double c)
    {
        double flatness = a * a / 4 / c / c;
        double ofH = 5.0 / 6 - 2 * flatness;
        double ofS = 1.0 / 3 + flatness;
        return new(
            "hR1",
            "Γ T H_2, H_0 L Γ S_0, S_2 F Γ",
            [
                ("T", new(0.5, 0.5, 0.5)),
                ("L", new(0.5, 0, 0)),
                ("L_2", new(0, -0.5, 0)),
                ("L_4", new(0, 0, -0.5)),
                ("F", new(0.5, 0, 0.5)),
                ("F_2", new(0.5, 0.5, 0)),
                ("S_0", new(ofS, -ofS, 0)),
                ("S_2", new(1 - ofS, 0, ofS)),
                ("S_4", new(ofS, 0, -ofS)),
                ("S_6", new(1 - ofS, ofS, 0)),
                ("H_0", new(0.5, ofH - 1, 1 - ofH)),
                ("H_2", new(ofH, 1 - ofH, 0.5)),
                ("H_4", new(ofH, 0.5, 1 - ofH)),
                ("H_6", new(0.5, 1 - ofH, ofH - 1)),
                ("M_0", new(ofS, ofH - 1, ofS)),
                ("M_2", new(1 - ofS, 1 - ofH, 1 - ofS)),
                ("M_4", new(ofH, ofS, ofS)),
                ("M_6", new(1 - ofS, 1 - ofS, 1 - ofH)),
                ("M_8", new(ofS, ofS, ofH - 1)),
            ]
        );
    }

    /// <summary>Rhombohedral, with 3a² > 2c² on hexagonal axes.</summary>
    public static ZoneShape HR2(double a, double c)
    {
        double flatness = 1.0 / 6 - c * c / 9 / a / a;
        double ofP = 0.5 - 2 * flatness;
        double ofM = 0.5 + flatness;
        return new(
            "hR2",
            "Γ L T P_0, P_2 Γ F",
            [
                ("T", new(0.5, -0.5, 0.5)),
                ("P_0", new(ofP, ofP - 1, ofP)),
                ("P_2", new(ofP, ofP, ofP)),
                ("R_0", new(1 - ofP, -ofP, -ofP)),
                ("M", new(1 - ofM, -ofM, 1 - ofM)),
                ("M_2", new(ofM, ofM - 1, ofM - 1)),
                ("L", new(0.5, 0, 0)),
                ("F", new(0.5, -0.5, 0)),
            ]
        );
    }
}
