using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The lattice vectors that pw.x 6.5 and later define for each ibrav.</summary>
internal static class Ibrav
{
    /// <summary>The rows a₁, a₂ and a₃, in units of alat.</summary>
    /// <param name="line">The line to blame.</param>
    /// <param name="ibrav">The lattice index, not 0.</param>
    /// <param name="celldm">celldm(1) to celldm(6): alat, b/a, c/a and up to three cosines.</param>
    public static Mat3 Vectors(TextLine line, int ibrav, double[] celldm)
    {
        double Ratio(int n)
        {
            string side = n == 2 ? "B" : "C";
            if (celldm[n - 1] <= 0)
                throw line.Refuse(
                    $"ibrav = {ibrav} needs a positive celldm({n}), or {side}.",
                    "give it in the &system namelist."
                );
            return celldm[n - 1];
        }

        double Cos(int n)
        {
            if (Math.Abs(celldm[n - 1]) >= 1)
                throw line.Refuse(
                    $"celldm({n}) is a cosine, but does not lie between -1 and 1.",
                    "give the cosine, not the angle."
                );
            return celldm[n - 1];
        }
        double Sin(int n) => Math.Sqrt(1 - Cos(n) * Cos(n));
        double Degrees(int n) => double.RadiansToDegrees(Math.Acos(Cos(n)));
        Mat3 Tetragonal(Mat3 shape) => shape * Mat3.Diagonal(1, 1, Ratio(3));
        Mat3 Orthorhombic(Mat3 shape) => shape * Mat3.Diagonal(1, Ratio(2), Ratio(3));
        Mat3 UniqueC() => new(new(1, 0, 0), Ratio(2) * new Vec3(Cos(4), Sin(4), 0), new(0, 0, Ratio(3)));
        Mat3 UniqueB() => new(new(1, 0, 0), new(0, Ratio(2), 0), Ratio(3) * new Vec3(Cos(5), 0, Sin(5)));
        static Mat3 Halves(params ReadOnlySpan<double> m) => 0.5 * Mat3.From(m);

        return ibrav switch
        {
            1 => Mat3.Identity,
            2 => Halves(-1, 0, 1, 0, 1, 1, -1, 1, 0),
            3 => Halves(1, 1, 1, -1, 1, 1, -1, -1, 1),
            -3 => Halves(-1, 1, 1, 1, -1, 1, 1, 1, -1),
            4 => Tetragonal(Halves(2, 0, 0, -1, Math.Sqrt(3), 0, 0, 0, 2)),
            5 or -5 => Rhombohedral(Cos(4), isAlongZ: ibrav == 5),
            6 => Tetragonal(Mat3.Identity),
            7 => Tetragonal(Halves(1, -1, 1, 1, 1, 1, -1, -1, 1)),
            8 => Orthorhombic(Mat3.Identity),
            9 => Orthorhombic(Halves(1, 1, 0, -1, 1, 0, 0, 0, 2)),
            -9 => Orthorhombic(Halves(1, -1, 0, 1, 1, 0, 0, 0, 2)),
            91 => Orthorhombic(Halves(2, 0, 0, 0, 1, -1, 0, 1, 1)),
            10 => Orthorhombic(Halves(1, 0, 1, 1, 1, 0, 0, 1, 1)),
            11 => Orthorhombic(Halves(1, 1, 1, -1, 1, 1, -1, -1, 1)),
            12 => UniqueC(),
            -12 => UniqueB(),
            13 => Halves(1, 0, -1, 0, 2, 0, 1, 0, 1) * UniqueC(),
            -13 => Halves(1, 1, 0, -1, 1, 0, 0, 0, 2) * UniqueB(),
            14 => line.Blame(() =>
                Lattice.FromParameters(new(1, Ratio(2), Ratio(3)), new(Degrees(4), Degrees(5), Degrees(6))).Vectors
            ),
            _ => throw line.Refuse($"pw.x has no lattice ibrav = {ibrav}.", "use 0 to 14, -3, -5, -9, 91, -12 or -13."),
        };
    }

    // Unit vectors at the angle γ to one another, about the axis z or (1, 1, 1).
    private static Mat3 Rhombohedral(double cosine, bool isAlongZ)
    {
        double x = Math.Sqrt((1 - cosine) / 2);
        double y = Math.Sqrt((1 - cosine) / 6);
        double z = Math.Sqrt((1 + 2 * cosine) / 3);
        if (isAlongZ)
            return Mat3.From([x, -y, z, 0, 2 * y, z, -x, -y, z]);
        double u = z - 2 * Math.Sqrt(2) * y;
        double v = z + Math.Sqrt(2) * y;
        return 1 / Math.Sqrt(3) * Mat3.From([u, v, v, v, u, v, v, v, u]);
    }
}
