namespace Phonoplan.Symmetry;

/// <summary>Each <see cref="ZoneShape"/> of the monoclinic family, under its extended Bravais symbol.</summary>
/// <remarks>
/// The arguments describe the conventional cell. Some points move with its shape, and each such coordinate is named for
/// a point that it places: firstOfH and thirdOfH are those of H along the first and third reciprocal axes, up to a sign
/// or a whole step.
/// </remarks>
internal static class MonoclinicZones
{
    /// <summary>Primitive.</summary>
    public static ZoneShape MP1(double a, double c, double cosBeta, double sinBeta)
    {
        double firstOfH = (1 + a / c * cosBeta) / 2 / sinBeta / sinBeta;
        double thirdOfH = 0.5 + firstOfH * c * cosBeta / a;
        return new(
            "mP1",
            "Γ Z D B Γ A E Z C_2 Y_2 Γ",
            [
                ("Z", new(0, 0.5, 0)),
                ("B", new(0, 0, 0.5)),
                ("B_2", new(0, 0, -0.5)),
                ("Y", new(0.5, 0, 0)),
                ("Y_2", new(-0.5, 0, 0)),
                ("C", new(0.5, 0.5, 0)),
                ("C_2", new(-0.5, 0.5, 0)),
                ("D", new(0, 0.5, 0.5)),
                ("D_2", new(0, 0.5, -0.5)),
                ("A", new(-0.5, 0, 0.5)),
                ("E", new(-0.5, 0.5, 0.5)),
                ("H", new(-firstOfH, 0, 1 - thirdOfH)),
                ("H_2", new(firstOfH - 1, 0, thirdOfH)),
                ("H_4", new(-firstOfH, 0, -thirdOfH)),
                ("M", new(-firstOfH, 0.5, 1 - thirdOfH)),
                ("M_2", new(firstOfH - 1, 0.5, thirdOfH)),
                ("M_4", new(-firstOfH, 0.5, -thirdOfH)),
            ]
        );
    }

    /// <summary>Base-centred, with b less than a sin β.</summary>
    public static ZoneShape MC1(double a, double b, double c, double cosBeta, double sinBeta)
    {
        double firstOfE = (2 + a / c * cosBeta) / 4 / sinBeta / sinBeta;
        double thirdOfE = 0.5 - 2 * firstOfE * c * cosBeta / a;
        double ofC = 0.75 - b * b / 4 / a / a / sinBeta / sinBeta;
        double ofD = ofC - (0.75 - ofC) * a * cosBeta / c;
        return new(
            "mC1",
            "Γ C, C_2 Y_2 Γ M_2 D, D_2 A Γ, L_2 Γ V_2",
            [
                ("Y_2", new(-0.5, 0.5, 0)),
                ("Y_4", new(0.5, -0.5, 0)),
                ("A", new(0, 0, 0.5)),
                ("M_2", new(-0.5, 0.5, 0.5)),
                ("V", new(0.5, 0, 0)),
                ("V_2", new(0, 0.5, 0)),
                ("L_2", new(0, 0.5, 0.5)),
                ("C", new(1 - ofC, 1 - ofC, 0)),
                ("C_2", new(ofC - 1, ofC, 0)),
                ("C_4", new(ofC, ofC - 1, 0)),
                ("D", new(ofD - 1, ofD, 0.5)),
                ("D_2", new(1 - ofD, 1 - ofD, 0.5)),
                ("E", new(firstOfE - 1, 1 - firstOfE, 1 - thirdOfE)),
                ("E_2", new(-firstOfE, firstOfE, thirdOfE)),
                ("E_4", new(firstOfE, -firstOfE, 1 - thirdOfE)),
            ]
        );
    }

    /// <summary>Base-centred, with b ≥ a sin β and (a sin β/b)² − a cos β/c ≤ 1.</summary>
    public static ZoneShape MC2(double a, double b, double c, double cosBeta, double sinBeta)
    {
        double firstOfH = (a * a / b / b + (1 + a / c * cosBeta) / sinBeta / sinBeta) / 4;
        double firstOfG = (1 + a * a / b / b) / 4;
        double thirdOfG = -a * c * cosBeta / 2 / b / b;
        double thirdOfH = 0.5 - 2 * firstOfH * c * cosBeta / a;
        double firstOfF = 1 + firstOfH - 2 * firstOfG;
        double thirdOfF = thirdOfH - 2 * thirdOfG;
        return new(
            "mC2",
            "Γ Y M A Γ, L_2 Γ V_2",
            [
                ("Y", new(0.5, 0.5, 0)),
                ("A", new(0, 0, 0.5)),
                ("M", new(0.5, 0.5, 0.5)),
                ("V_2", new(0, 0.5, 0)),
                ("L_2", new(0, 0.5, 0.5)),
                ("F", new(firstOfF - 1, 1 - firstOfF, 1 - thirdOfF)),
                ("F_2", new(1 - firstOfF, firstOfF, thirdOfF)),
                ("F_4", new(firstOfF, 1 - firstOfF, 1 - thirdOfF)),
                ("H", new(-firstOfH, firstOfH, thirdOfH)),
                ("H_2", new(firstOfH, 1 - firstOfH, 1 - thirdOfH)),
                ("H_4", new(firstOfH, -firstOfH, 1 - thirdOfH)),
                ("G", new(-firstOfG, firstOfG, thirdOfG)),
                ("G_2", new(firstOfG, 1 - firstOfG, -thirdOfG)),
                ("G_4", new(firstOfG, -firstOfG, -thirdOfG)),
                ("G_6", new(1 - firstOfG, firstOfG, thirdOfG)),
            ]
        );
    }

    /// <summary>Base-centred, with b ≥ a sin β and (a sin β/b)² − a cos β/c > 1.</summary>
    public static ZoneShape MC3(double a, double b, double c, double cosBeta, double sinBeta)
    {
        double firstOfH = (a * a / b / b + (1 + a / c * cosBeta) / sinBeta / sinBeta) / 4;
        double ofI = 1 - firstOfH * b * b / a / a;
        double thirdOfH = 0.5 - 2 * firstOfH * c * cosBeta / a;
        double firstOfN = thirdOfH / 2 + a * a / 4 / b / b + a * c * cosBeta / 2 / b / b;
        double firstOfK = 2 * firstOfN - firstOfH;
        double thirdOfK = c / 2 / a / cosBeta * (1 - 4 * firstOfK + a * a * sinBeta * sinBeta / b / b);
        double thirdOfN = -0.25 + thirdOfK / 2 - firstOfH * c * cosBeta / a;
        return new(
            "mC3",
            "Γ A I_2, I M_2 Γ Y, L_2 Γ V_2",
            [
                ("Y", new(0.5, 0.5, 0)),
                ("A", new(0, 0, 0.5)),
                ("M_2", new(-0.5, 0.5, 0.5)),
                ("V", new(0.5, 0, 0)),
                ("V_2", new(0, 0.5, 0)),
                ("L_2", new(0, 0.5, 0.5)),
                ("I", new(ofI - 1, ofI, 0.5)),
                ("I_2", new(1 - ofI, 1 - ofI, 0.5)),
                ("K", new(-firstOfK, firstOfK, thirdOfK)),
                ("K_2", new(firstOfK - 1, 1 - firstOfK, 1 - thirdOfK)),
                ("K_4", new(1 - firstOfK, firstOfK, thirdOfK)),
                ("H", new(-firstOfH, firstOfH, thirdOfH)),
                ("H_2", new(firstOfH, 1 - firstOfH, 1 - thirdOfH)),
                ("H_4", new(firstOfH, -firstOfH, 1 - thirdOfH)),
                ("N", new(-firstOfN, firstOfN, thirdOfN)),
                ("N_2", new(firstOfN, 1 - firstOfN, -thirdOfN)),
                ("N_4", new(firstOfN, -firstOfN, -thirdOfN)),
                ("N_6", new(1 - firstOfN, firstOfN, thirdOfN)),
            ]
        );
    }
}
