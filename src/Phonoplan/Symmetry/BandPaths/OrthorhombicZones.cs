namespace Phonoplan.Symmetry;

/// <summary>Each <see cref="ZoneShape"/> of the orthorhombic family, under its extended Bravais symbol.</summary>
/// <remarks>
/// The arguments describe the conventional cell. Some points move with its shape, and each such coordinate is named for
/// a point that it places, as ofSigma places SIGMA_0.
/// </remarks>
internal static class OrthorhombicZones
{
    /// <summary>Primitive.</summary>
    public static ZoneShape OP1() =>
        new(
            "oP1",
            "Γ X S Y Γ Z U R T Z, X U, Y T, S R",
            [
                ("X", new(0.5, 0, 0)),
                ("Z", new(0, 0, 0.5)),
                ("U", new(0.5, 0, 0.5)),
                ("Y", new(0, 0.5, 0)),
                ("S", new(0.5, 0.5, 0)),
                ("T", new(0, 0.5, 0.5)),
                ("R", new(0.5, 0.5, 0.5)),
            ]
        );

    /// <summary>Face-centred, with 1/a² > 1/b² + 1/c².</summary>
    public static ZoneShape OF1(double a, double b, double c)
    {
        double ofA = (1 + a * a / b / b - a * a / c / c) / 4;
        double ofSigma = (1 + a * a / b / b + a * a / c / c) / 4;
        return new(
            "oF1",
            "Γ Y T Z Γ SIGMA_0, U_0 T, Y C_0, A_0 Z, Γ L",
            [
                ("T", new(1, 0.5, 0.5)),
                ("Z", new(0.5, 0.5, 0)),
                ("Y", new(0.5, 0, 0.5)),
                ("SIGMA_0", new(0, ofSigma, ofSigma)),
                ("U_0", new(1, 1 - ofSigma, 1 - ofSigma)),
                ("A_0", new(0.5, 0.5 + ofA, ofA)),
                ("C_0", new(0.5, 0.5 - ofA, 1 - ofA)),
                ("L", new(0.5, 0.5, 0.5)),
            ]
        );
    }

    /// <summary>Face-centred, with 1/c² > 1/a² + 1/b².</summary>
    public static ZoneShape OF2(double a, double b, double c)
    {
        double ofH = (1 + c * c / a / a - c * c / b / b) / 4;
        double ofLambda = (1 + c * c / a / a + c * c / b / b) / 4;
        return new(
            "oF2",
            "Γ T Z Y Γ LAMBDA_0, Q_0 Z, T G_0, H_0 Y, Γ L",
            [
                ("T", new(0, 0.5, 0.5)),
                ("Z", new(0.5, 0.5, 1)),
                ("Y", new(0.5, 0, 0.5)),
                ("LAMBDA_0", new(ofLambda, ofLambda, 0)),
                ("Q_0", new(1 - ofLambda, 1 - ofLambda, 1)),
                ("G_0", new(0.5 - ofH, 1 - ofH, 0.5)),
                ("H_0", new(0.5 + ofH, ofH, 0.5)),
                ("L", new(0.5, 0.5, 0.5)),
            ]
        );
    }

    /// <summary>Face-centred, with any other lengths.</summary>
    public static ZoneShape OF3(double a, double b, double c)
    {
        double ofA = (1 + a * a / b / b - a * a / c / c) / 4;
        double ofB = (1 + b * b / a / a - b * b / c / c) / 4;
        double ofG = (1 + c * c / b / b - c * c / a / a) / 4;
        return new(
            "oF3",
            "Γ Y C_0, A_0 Z B_0, D_0 T G_0, H_0 Y, T Γ Z, Γ L",
            [
                ("T", new(0, 0.5, 0.5)),
                ("Z", new(0.5, 0.5, 0)),
                ("Y", new(0.5, 0, 0.5)),
                ("A_0", new(0.5, 0.5 + ofA, ofA)),
                ("C_0", new(0.5, 0.5 - ofA, 1 - ofA)),
                ("B_0", new(0.5 + ofB, 0.5, ofB)),
                ("D_0", new(0.5 - ofB, 0.5, 1 - ofB)),
                ("G_0", new(ofG, 0.5 + ofG, 0.5)),
                ("H_0", new(1 - ofG, 0.5 - ofG, 0.5)),
                ("L", new(0.5, 0.5, 0.5)),
            ]
        );
    }

    /// <summary>Body-centred, with c the longest axis.</summary>
    public static ZoneShape OI1(double a, double b, double c)
    {
        double ofSigma = (1 + a * a / c / c) / 4;
        double ofY = (1 + b * b / c / c) / 4;
        double offsetOfL = (b * b - a * a) / 4 / c / c;
        double ofL = (a * a + b * b) / 4 / c / c;
        return new(
            "oI1",
            "Γ X F_2, SIGMA_0 Γ Y_0, U_0 X, Γ R W S Γ T W",
            [
                ("X", new(0.5, 0.5, -0.5)),
                ("S", new(0.5, 0, 0)),
                ("R", new(0, 0.5, 0)),
                ("T", new(0, 0, 0.5)),
                ("W", new(0.25, 0.25, 0.25)),
                ("SIGMA_0", new(-ofSigma, ofSigma, ofSigma)),
                ("F_2", new(ofSigma, 1 - ofSigma, -ofSigma)),
                ("Y_0", new(ofY, -ofY, ofY)),
                ("U_0", new(1 - ofY, ofY, -ofY)),
                ("L_0", new(-ofL, ofL, 0.5 - offsetOfL)),
                ("M_0", new(ofL, -ofL, 0.5 + offsetOfL)),
                ("J_0", new(0.5 - offsetOfL, 0.5 + offsetOfL, -ofL)),
            ]
        );
    }

    /// <summary>Body-centred, with a the longest axis.</summary>
    public static ZoneShape OI2(double a, double b, double c)
    {
        double ofY = (1 + b * b / a / a) / 4;
        double ofLambda = (1 + c * c / a / a) / 4;
        double offsetOfK = (c * c - b * b) / 4 / a / a;
        double ofK = (b * b + c * c) / 4 / a / a;
        return new(
            "oI2",
            "Γ X U_2, Y_0 Γ LAMBDA_0, G_2 X, Γ R W S Γ T W",
            [
                ("X", new(-0.5, 0.5, 0.5)),
                ("S", new(0.5, 0, 0)),
                ("R", new(0, 0.5, 0)),
                ("T", new(0, 0, 0.5)),
                ("W", new(0.25, 0.25, 0.25)),
                ("Y_0", new(ofY, -ofY, ofY)),
                ("U_2", new(-ofY, ofY, 1 - ofY)),
                ("LAMBDA_0", new(ofLambda, ofLambda, -ofLambda)),
                ("G_2", new(-ofLambda, 1 - ofLambda, ofLambda)),
                ("K", new(0.5 - offsetOfK, -ofK, ofK)),
                ("K_2", new(0.5 + offsetOfK, ofK, -ofK)),
                ("K_4", new(-ofK, 0.5 - offsetOfK, 0.5 + offsetOfK)),
            ]
        );
    }

    /// <summary>Body-centred, with b the longest axis.</summary>
    public static ZoneShape OI3(double a, double b, double c)
    {
        double ofLambda = (1 + c * c / b / b) / 4;
        double ofSigma = (1 + a * a / b / b) / 4;
        double offsetOfV = (a * a - c * c) / 4 / b / b;
        double ofV = (c * c + a * a) / 4 / b / b;
        return new(
            "oI3",
            "Γ X F_0, SIGMA_0 Γ LAMBDA_0, G_0 X, Γ R W S Γ T W",
            [
                ("X", new(0.5, -0.5, 0.5)),
                ("S", new(0.5, 0, 0)),
                ("R", new(0, 0.5, 0)),
                ("T", new(0, 0, 0.5)),
                ("W", new(0.25, 0.25, 0.25)),
                ("SIGMA_0", new(-ofSigma, ofSigma, ofSigma)),
                ("F_0", new(ofSigma, -ofSigma, 1 - ofSigma)),
                ("LAMBDA_0", new(ofLambda, ofLambda, -ofLambda)),
                ("G_0", new(1 - ofLambda, -ofLambda, ofLambda)),
                ("V_0", new(ofV, 0.5 - offsetOfV, -ofV)),
                ("H_0", new(-ofV, 0.5 + offsetOfV, ofV)),
                ("H_2", new(0.5 + offsetOfV, -ofV, 0.5 - offsetOfV)),
            ]
        );
    }

    /// <summary>Base-centred, with a ≤ b as the sides of the centred face.</summary>
    public static ZoneShape OC1(double a, double b)
    {
        double ofSigma = (1 + a * a / b / b) / 4;
        return new(
            "oC1",
            "Γ Y C_0, SIGMA_0 Γ Z A_0, E_0 T Y, Γ S R Z T",
            [
                ("Y", new(-0.5, 0.5, 0)),
                ("T", new(-0.5, 0.5, 0.5)),
                ("Z", new(0, 0, 0.5)),
                ("S", new(0, 0.5, 0)),
                ("R", new(0, 0.5, 0.5)),
                ("SIGMA_0", new(ofSigma, ofSigma, 0)),
                ("C_0", new(-ofSigma, 1 - ofSigma, 0)),
                ("A_0", new(ofSigma, ofSigma, 0.5)),
                ("E_0", new(-ofSigma, 1 - ofSigma, 0.5)),
            ]
        );
    }

    /// <summary>Base-centred, with a > b as the sides of the centred face.</summary>
    public static ZoneShape OC2(double a, double b)
    {
        double ofDelta = (1 + b * b / a / a) / 4;
        return new(
            "oC2",
            "Γ Y F_0, DELTA_0 Γ Z B_0, G_0 T Y, Γ S R Z T",
            [
                ("Y", new(0.5, 0.5, 0)),
                ("T", new(0.5, 0.5, 0.5)),
                ("T_2", new(0.5, 0.5, -0.5)),
                ("Z", new(0, 0, 0.5)),
                ("Z_2", new(0, 0, -0.5)),
                ("S", new(0, 0.5, 0)),
                ("R", new(0, 0.5, 0.5)),
                ("R_2", new(0, 0.5, -0.5)),
                ("DELTA_0", new(-ofDelta, ofDelta, 0)),
                ("F_0", new(ofDelta, 1 - ofDelta, 0)),
                ("B_0", new(-ofDelta, ofDelta, 0.5)),
                ("B_2", new(-ofDelta, ofDelta, -0.5)),
                ("G_0", new(ofDelta, 1 - ofDelta, 0.5)),
                ("G_2", new(ofDelta, 1 - ofDelta, -0.5)),
            ]
        );
    }
}
