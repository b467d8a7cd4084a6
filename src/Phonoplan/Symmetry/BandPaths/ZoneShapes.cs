namespace Phonoplan.Symmetry;

/// <summary>The tables of Hinuma, Pizzi, Kumagai, Oba and Tanaka, Comput. Mater. Sci. 128, 140 (2017).</summary>
/// <remarks>
/// The arguments are the conventional cell's lengths, and the cosine and sine of its angle β. The single letters
/// within a table are the coordinates that depend on them.
/// </remarks>
internal static class ZoneShapes
{
    public static ZoneShape CP2() =>
        new(
            "cP2",
            "Γ X M Γ R X, R M",
            [("R", new(0.5, 0.5, 0.5)), ("M", new(0.5, 0.5, 0)), ("X", new(0, 0.5, 0)), ("X_1", new(0.5, 0, 0))]
        );

    public static ZoneShape CF2() =>
        new(
            "cF2",
            "Γ X U, K Γ L W X",
            [
                ("X", new(0.5, 0, 0.5)),
                ("L", new(0.5, 0.5, 0.5)),
                ("W", new(0.5, 0.25, 0.75)),
                ("W_2", new(0.75, 0.25, 0.5)),
                ("K", new(0.375, 0.375, 0.75)),
                ("U", new(0.625, 0.25, 0.625)),
            ]
        );

    public static ZoneShape CI1() =>
        new(
            "cI1",
            "Γ H N Γ P H, P N",
            [("H", new(0.5, -0.5, 0.5)), ("P", new(0.25, 0.25, 0.25)), ("N", new(0, 0, 0.5))]
        );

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

    public static ZoneShape TI1(double a, double c)
    {
        double h = (1 + c * c / a / a) / 4;
        return new(
            "tI1",
            "Γ X M Γ Z, Z_0 M, X P N Γ",
            [
                ("M", new(-0.5, 0.5, 0.5)),
                ("X", new(0, 0, 0.5)),
                ("P", new(0.25, 0.25, 0.25)),
                ("Z", new(h, h, -h)),
                ("Z_0", new(-h, 1 - h, h)),
                ("N", new(0, 0.5, 0)),
            ]
        );
    }

    public static ZoneShape TI2(double a, double c)
    {
        double h = (1 + a * a / c / c) / 4;
        double z = a * a / 2 / c / c;
        return new(
            "tI2",
            "Γ X P N Γ M S, S_0 Γ, X R, G M",
            [
                ("M", new(0.5, 0.5, -0.5)),
                ("X", new(0, 0, 0.5)),
                ("P", new(0.25, 0.25, 0.25)),
                ("N", new(0, 0.5, 0)),
                ("S_0", new(-h, h, h)),
                ("S", new(h, 1 - h, -h)),
                ("R", new(-z, z, 0.5)),
                ("G", new(0.5, 0.5, -z)),
            ]
        );
    }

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

    public static ZoneShape OF1(double a, double b, double c)
    {
        double j = (1 + a * a / b / b - a * a / c / c) / 4;
        double h = (1 + a * a / b / b + a * a / c / c) / 4;
        return new(
            "oF1",
            "Γ Y T Z Γ SIGMA_0, U_0 T, Y C_0, A_0 Z, Γ L",
            [
                ("T", new(1, 0.5, 0.5)),
                ("Z", new(0.5, 0.5, 0)),
                ("Y", new(0.5, 0, 0.5)),
                ("SIGMA_0", new(0, h, h)),
                ("U_0", new(1, 1 - h, 1 - h)),
                ("A_0", new(0.5, 0.5 + j, j)),
                ("C_0", new(0.5, 0.5 - j, 1 - j)),
                ("L", new(0.5, 0.5, 0.5)),
            ]
        );
    }

    public static ZoneShape OF2(double a, double b, double c)
    {
        double j = (1 + c * c / a / a - c * c / b / b) / 4;
        double k = (1 + c * c / a / a + c * c / b / b) / 4;
        return new(
            "oF2",
            "Γ T Z Y Γ LAMBDA_0, Q_0 Z, T G_0, H_0 Y, Γ L",
            [
                ("T", new(0, 0.5, 0.5)),
                ("Z", new(0.5, 0.5, 1)),
                ("Y", new(0.5, 0, 0.5)),
                ("LAMBDA_0", new(k, k, 0)),
                ("Q_0", new(1 - k, 1 - k, 1)),
                ("G_0", new(0.5 - j, 1 - j, 0.5)),
                ("H_0", new(0.5 + j, j, 0.5)),
                ("L", new(0.5, 0.5, 0.5)),
            ]
        );
    }

    public static ZoneShape OF3(double a, double b, double c)
    {
        double h = (1 + a * a / b / b - a * a / c / c) / 4;
        double k = (1 + b * b / a / a - b * b / c / c) / 4;
        double p = (1 + c * c / b / b - c * c / a / a) / 4;
        return new(
            "oF3",
            "Γ Y C_0, A_0 Z B_0, D_0 T G_0, H_0 Y, T Γ Z, Γ L",
            [
                ("T", new(0, 0.5, 0.5)),
                ("Z", new(0.5, 0.5, 0)),
                ("Y", new(0.5, 0, 0.5)),
                ("A_0", new(0.5, 0.5 + h, h)),
                ("C_0", new(0.5, 0.5 - h, 1 - h)),
                ("B_0", new(0.5 + k, 0.5, k)),
                ("D_0", new(0.5 - k, 0.5, 1 - k)),
                ("G_0", new(p, 0.5 + p, 0.5)),
                ("H_0", new(1 - p, 0.5 - p, 0.5)),
                ("L", new(0.5, 0.5, 0.5)),
            ]
        );
    }

    public static ZoneShape OI1(double a, double b, double c)
    {
        double z = (1 + a * a / c / c) / 4;
        double h = (1 + b * b / c / c) / 4;
        double d = (b * b - a * a) / 4 / c / c;
        double n = (a * a + b * b) / 4 / c / c;
        return new(
            "oI1",
            "Γ X F_2, SIGMA_0 Γ Y_0, U_0 X, Γ R W S Γ T W",
            [
                ("X", new(0.5, 0.5, -0.5)),
                ("S", new(0.5, 0, 0)),
                ("R", new(0, 0.5, 0)),
                ("T", new(0, 0, 0.5)),
                ("W", new(0.25, 0.25, 0.25)),
                ("SIGMA_0", new(-z, z, z)),
                ("F_2", new(z, 1 - z, -z)),
                ("Y_0", new(h, -h, h)),
                ("U_0", new(1 - h, h, -h)),
                ("L_0", new(-n, n, 0.5 - d)),
                ("M_0", new(n, -n, 0.5 + d)),
                ("J_0", new(0.5 - d, 0.5 + d, -n)),
            ]
        );
    }

    public static ZoneShape OI2(double a, double b, double c)
    {
        double z = (1 + b * b / a / a) / 4;
        double h = (1 + c * c / a / a) / 4;
        double d = (c * c - b * b) / 4 / a / a;
        double n = (b * b + c * c) / 4 / a / a;
        return new(
            "oI2",
            "Γ X U_2, Y_0 Γ LAMBDA_0, G_2 X, Γ R W S Γ T W",
            [
                ("X", new(-0.5, 0.5, 0.5)),
                ("S", new(0.5, 0, 0)),
                ("R", new(0, 0.5, 0)),
                ("T", new(0, 0, 0.5)),
                ("W", new(0.25, 0.25, 0.25)),
                ("Y_0", new(z, -z, z)),
                ("U_2", new(-z, z, 1 - z)),
                ("LAMBDA_0", new(h, h, -h)),
                ("G_2", new(-h, 1 - h, h)),
                ("K", new(0.5 - d, -n, n)),
                ("K_2", new(0.5 + d, n, -n)),
                ("K_4", new(-n, 0.5 - d, 0.5 + d)),
            ]
        );
    }

    public static ZoneShape OI3(double a, double b, double c)
    {
        double z = (1 + c * c / b / b) / 4;
        double y = (1 + a * a / b / b) / 4;
        double d = (a * a - c * c) / 4 / b / b;
        double m = (c * c + a * a) / 4 / b / b;
        return new(
            "oI3",
            "Γ X F_0, SIGMA_0 Γ LAMBDA_0, G_0 X, Γ R W S Γ T W",
            [
                ("X", new(0.5, -0.5, 0.5)),
                ("S", new(0.5, 0, 0)),
                ("R", new(0, 0.5, 0)),
                ("T", new(0, 0, 0.5)),
                ("W", new(0.25, 0.25, 0.25)),
                ("SIGMA_0", new(-y, y, y)),
                ("F_0", new(y, -y, 1 - y)),
                ("LAMBDA_0", new(z, z, -z)),
                ("G_0", new(1 - z, -z, z)),
                ("V_0", new(m, 0.5 - d, -m)),
                ("H_0", new(-m, 0.5 + d, m)),
                ("H_2", new(0.5 + d, -m, 0.5 - d)),
            ]
        );
    }

    public static ZoneShape OC1(double a, double b)
    {
        double x = (1 + a * a / b / b) / 4;
        return new(
            "oC1",
            "Γ Y C_0, SIGMA_0 Γ Z A_0, E_0 T Y, Γ S R Z T",
            [
                ("Y", new(-0.5, 0.5, 0)),
                ("T", new(-0.5, 0.5, 0.5)),
                ("Z", new(0, 0, 0.5)),
                ("S", new(0, 0.5, 0)),
                ("R", new(0, 0.5, 0.5)),
                ("SIGMA_0", new(x, x, 0)),
                ("C_0", new(-x, 1 - x, 0)),
                ("A_0", new(x, x, 0.5)),
                ("E_0", new(-x, 1 - x, 0.5)),
            ]
        );
    }

    public static ZoneShape OC2(double a, double b)
    {
        double x = (1 + b * b / a / a) / 4;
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
                ("DELTA_0", new(-x, x, 0)),
                ("F_0", new(x, 1 - x, 0)),
                ("B_0", new(-x, x, 0.5)),
                ("B_2", new(-x, x, -0.5)),
                ("G_0", new(x, 1 - x, 0.5)),
                ("G_2", new(x, 1 - x, -0.5)),
            ]
        );
    }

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

    public static ZoneShape HR1(double a, double c)
    {
        double d = a * a / 4 / c / c;
        double y = 5.0 / 6 - 2 * d;
        double n = 1.0 / 3 + d;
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
                ("S_0", new(n, -n, 0)),
                ("S_2", new(1 - n, 0, n)),
                ("S_4", new(n, 0, -n)),
                ("S_6", new(1 - n, n, 0)),
                ("H_0", new(0.5, y - 1, 1 - y)),
                ("H_2", new(y, 1 - y, 0.5)),
                ("H_4", new(y, 0.5, 1 - y)),
                ("H_6", new(0.5, 1 - y, y - 1)),
                ("M_0", new(n, y - 1, n)),
                ("M_2", new(1 - n, 1 - y, 1 - n)),
                ("M_4", new(y, n, n)),
                ("M_6", new(1 - n, 1 - n, 1 - y)),
                ("M_8", new(n, n, y - 1)),
            ]
        );
    }

    public static ZoneShape HR2(double a, double c)
    {
        double z = 1.0 / 6 - c * c / 9 / a / a;
        double h = 0.5 - 2 * z;
        double n = 0.5 + z;
        return new(
            "hR2",
            "Γ L T P_0, P_2 Γ F",
            [
                ("T", new(0.5, -0.5, 0.5)),
                ("P_0", new(h, h - 1, h)),
                ("P_2", new(h, h, h)),
                ("R_0", new(1 - h, -h, -h)),
                ("M", new(1 - n, -n, 1 - n)),
                ("M_2", new(n, n - 1, n - 1)),
                ("L", new(0.5, 0, 0)),
                ("F", new(0.5, -0.5, 0)),
            ]
        );
    }

    public static ZoneShape MP1(double a, double c, double cos, double sin)
    {
        double y = (1 + a / c * cos) / 2 / sin / sin;
        double n = 0.5 + y * c * cos / a;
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
                ("H", new(-y, 0, 1 - n)),
                ("H_2", new(y - 1, 0, n)),
                ("H_4", new(-y, 0, -n)),
                ("M", new(-y, 0.5, 1 - n)),
                ("M_2", new(y - 1, 0.5, n)),
                ("M_4", new(-y, 0.5, -n)),
            ]
        );
    }

    public static ZoneShape MC1(double a, double b, double c, double cos, double sin)
    {
        double z = (2 + a / c * cos) / 4 / sin / sin;
        double h = 0.5 - 2 * z * c * cos / a;
        double s = 0.75 - b * b / 4 / a / a / sin / sin;
        double p = s - (0.75 - s) * a * cos / c;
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
                ("C", new(1 - s, 1 - s, 0)),
                ("C_2", new(s - 1, s, 0)),
                ("C_4", new(s, s - 1, 0)),
                ("D", new(p - 1, p, 0.5)),
                ("D_2", new(1 - p, 1 - p, 0.5)),
                ("E", new(z - 1, 1 - z, 1 - h)),
                ("E_2", new(-z, z, h)),
                ("E_4", new(z, -z, 1 - h)),
            ]
        );
    }

    public static ZoneShape MC2(double a, double b, double c, double cos, double sin)
    {
        double z = (a * a / b / b + (1 + a / c * cos) / sin / sin) / 4;
        double m = (1 + a * a / b / b) / 4;
        double d = -a * c * cos / 2 / b / b;
        double x = 0.5 - 2 * z * c * cos / a;
        double p = 1 + z - 2 * m;
        double s = x - 2 * d;
        return new(
            "mC2",
            "Γ Y M A Γ, L_2 Γ V_2",
            [
                ("Y", new(0.5, 0.5, 0)),
                ("A", new(0, 0, 0.5)),
                ("M", new(0.5, 0.5, 0.5)),
                ("V_2", new(0, 0.5, 0)),
                ("L_2", new(0, 0.5, 0.5)),
                ("F", new(p - 1, 1 - p, 1 - s)),
                ("F_2", new(1 - p, p, s)),
                ("F_4", new(p, 1 - p, 1 - s)),
                ("H", new(-z, z, x)),
                ("H_2", new(z, 1 - z, 1 - x)),
                ("H_4", new(z, -z, 1 - x)),
                ("G", new(-m, m, d)),
                ("G_2", new(m, 1 - m, -d)),
                ("G_4", new(m, -m, -d)),
                ("G_6", new(1 - m, m, d)),
            ]
        );
    }

    public static ZoneShape MC3(double a, double b, double c, double cos, double sin)
    {
        double z = (a * a / b / b + (1 + a / c * cos) / sin / sin) / 4;
        double r = 1 - z * b * b / a / a;
        double e = 0.5 - 2 * z * c * cos / a;
        double f = e / 2 + a * a / 4 / b / b + a * c * cos / 2 / b / b;
        double u = 2 * f - z;
        double w = c / 2 / a / cos * (1 - 4 * u + a * a * sin * sin / b / b);
        double d = -0.25 + w / 2 - z * c * cos / a;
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
                ("I", new(r - 1, r, 0.5)),
                ("I_2", new(1 - r, 1 - r, 0.5)),
                ("K", new(-u, u, w)),
                ("K_2", new(u - 1, 1 - u, 1 - w)),
                ("K_4", new(1 - u, u, w)),
                ("H", new(-z, z, e)),
                ("H_2", new(z, 1 - z, 1 - e)),
                ("H_4", new(z, -z, 1 - e)),
                ("N", new(-f, f, d)),
                ("N_2", new(f, 1 - f, -d)),
                ("N_4", new(f, -f, -d)),
                ("N_6", new(1 - f, f, d)),
            ]
        );
    }

    public static ZoneShape AP2() =>
        new(
            "aP2",
            "Γ X, Y Γ Z, R Γ T, U Γ V",
            [
                ("Z", new(0, 0, 0.5)),
                ("Y", new(0, 0.5, 0)),
                ("X", new(0.5, 0, 0)),
                ("V", new(0.5, 0.5, 0)),
                ("U", new(0.5, 0, 0.5)),
                ("T", new(0, 0.5, 0.5)),
                ("R", new(0.5, 0.5, 0.5)),
            ]
        );

    public static ZoneShape AP3() =>
        new(
            "aP3",
            "Γ X, Y Γ Z, R_2 Γ T_2, U_2 Γ V_2",
            [
                ("Z", new(0, 0, 0.5)),
                ("Y", new(0, 0.5, 0)),
                ("Y_2", new(0, -0.5, 0)),
                ("X", new(0.5, 0, 0)),
                ("V_2", new(0.5, -0.5, 0)),
                ("U_2", new(-0.5, 0, 0.5)),
                ("T_2", new(0, -0.5, 0.5)),
                ("R_2", new(-0.5, -0.5, 0.5)),
            ]
        );
}
