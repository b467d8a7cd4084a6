using System.Numerics;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Tests.Anharmonic;

/// <summary>The formulas of three-phonon scattering as they are written, in SI units, with no symmetry and no shortcuts.</summary>
internal sealed class PlainScattering(AnharmonicCrystal crystal, QGrid grid)
{
    private const double Cutoff = 0.01,
        Hbar = Units.EvPerTerahertz * 1e-12 / (2 * Math.PI);

    private readonly int n = crystal.Dynamics.BandCount;

    /// <summary>|Φ|²[b0, b1, b2] in eV², for wave vectors that add up to zero.</summary>
    public double[,,] Strengths(params Vec3[] q)
    {
        var (tensor, modes) = (Transform(q), crystal.Dynamics.Solve([.. q], new() { Eigenvectors = true }));
        for (int leg = 0; leg < 3; leg++)
        {
            // The first index is contracted and becomes the last.
            var next = new Complex[n, n, n];
            foreach (var (band, a, b) in Cube(n))
                for (int k = 0; k < n; k++)
                    next[a, b, band] += Amplitude(modes, leg, band, k) * tensor[k, a, b];
            tensor = next;
        }

        var strengths = new double[n, n, n];
        foreach (var (a, b, c) in Cube(n))
            strengths[a, b, c] = Math.Pow(tensor[a, b, c].Magnitude / 6, 2) / grid.Count;
        return strengths;
    }

    /// <summary>Γ of each band in THz.</summary>
    public double[] Linewidths(Vec3 q, double kelvin, double? sigma)
    {
        Vec3[] all = [.. Enumerable.Range(0, grid.Count).Select(grid.QPoint)];
        Modes own = crystal.Dynamics.Solve([q]),
            first = crystal.Dynamics.Solve([.. all]),
            second = crystal.Dynamics.Solve([.. all.Select(q1 => -q - q1)]);
        var (around, widths, corners) = (Tetrahedra.AroundPoint(grid), new double[n], new double[4]);
        double Occupation(double nu) =>
            1 / (Math.Exp(Units.EvPerTerahertz * nu / (Units.BoltzmannEvPerKelvin * kelvin)) - 1);
        for (int point = 0; point < grid.Count; point++)
        {
            var strengths = Strengths(q, all[point], -q - all[point]);
            int[] near = [.. around.Select(step => grid.IndexOf(grid.AddressOf(point) + step))];
            foreach (var (b0, b1, b2) in Cube(n))
            {
                double nu = own.Frequencies(0)[b0],
                    nu1 = first.Frequencies(point)[b1],
                    nu2 = second.Frequencies(point)[b2];
                if (Math.Min(nu, Math.Min(nu1, nu2)) <= Cutoff)
                    continue;
                double Delta(int sign1, int sign2)
                {
                    double At(int corner) =>
                        sign1 * Real(first.Frequencies(near[corner])[b1])
                        + sign2 * Real(second.Frequencies(near[corner])[b2]);
                    if (sigma is { } width)
                        return Math.Exp(-Math.Pow((nu - At(0)) / width, 2) / 2) / (width * Math.Sqrt(2 * Math.PI));
                    double sum = 0;
                    for (int c = 0; c < near.Length; c += 4)
                    {
                        var piece = new Tetrahedron(At(c), At(c + 1), At(c + 2), At(c + 3));
                        if (nu <= piece.Lowest || nu >= piece.Highest)
                            continue;
                        piece.Delta(nu, corners);
                        sum += corners[0] / 6;
                    }

                    return sum;
                }

                double perTerahertz =
                    (Occupation(nu1) + Occupation(nu2) + 1) * Delta(1, 1)
                    + (Occupation(nu1) - Occupation(nu2)) * (Delta(-1, 1) - Delta(1, -1));
                widths[b0] +=
                    18
                    * Math.PI
                    / (Hbar * Hbar)
                    * strengths[b0, b1, b2]
                    * perTerahertz
                    / Math.Pow(2 * Math.PI * 1e12, 2);
            }
        }

        return widths;
    }

    public static IEnumerable<(int, int, int)> Cube(int size) =>
        Enumerable.Range(0, size * size * size).Select(i => (i / size / size, i / size % size, i % size));

    // The acoustic frequencies at Γ are zero, and come out as the square root of rounding.
    private static double Real(double nu) => nu < Modes.ZeroFrequency ? 0 : nu;

    private Complex Amplitude(Modes modes, int leg, int band, int k)
    {
        double nu = modes.Frequencies(leg)[band],
            kilograms = crystal.Dynamics.Primitive.Atoms[k / 3].Mass * Units.KilogramPerAmu;
        return nu > Cutoff
            ? 1e10
                * Math.Sqrt(Hbar * Units.JoulePerEv / (2 * kilograms * 2 * Math.PI * nu * 1e12))
                * modes.Eigenvector(leg, band)[k]
            : 0;
    }

    // Each leg in turn sits on a primitive atom, and the other two on their nearest images.
    private Complex[,,] Transform(Vec3[] q)
    {
        var (cells, tensor, index) = (crystal.Cubic.Cells, new Complex[n, n, n], new int[3]);
        Complex[] Phases(Vec3 wave, int origin) =>
            [
                .. Enumerable
                    .Range(0, cells.Supercell.Count)
                    .Select(atom => cells.Images[origin, atom].ToArray())
                    .Select(images =>
                        images.Aggregate(Complex.Zero, (sum, r) =>
                            sum + Complex.FromPolarCoordinates(1.0 / images.Length, 2 * Math.PI * wave.Dot(r))
                        )
                    ),
            ];
        for (int leg = 0; leg < 3; leg++)
        for (int i = 0; i < cells.Primitive.Count; i++)
        {
            Complex[] second = Phases(q[(leg + 1) % 3], i),
                third = Phases(q[(leg + 2) % 3], i);
            for (int j = 0; j < second.Length; j++)
            for (int k = 0; k < third.Length; k++)
            {
                var block = crystal.Cubic.Block(i, j, k);
                var phase = second[j] * third[k] / 3;
                for (int e = 0; e < 27; e++)
                {
                    (index[leg], index[(leg + 1) % 3], index[(leg + 2) % 3]) = (
                        3 * i + e / 9,
                        3 * cells.PrimitiveOf(j) + e / 3 % 3,
                        3 * cells.PrimitiveOf(k) + e % 3
                    );
                    tensor[index[0], index[1], index[2]] += block[e] * phase;
                }
            }
        }

        return tensor;
    }
}
