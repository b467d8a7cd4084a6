using System.Runtime.CompilerServices;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Sums the δ functions of one band at a time over the whole grid. One instance serves one thread.</summary>
internal sealed class BandIntegrator(ProjectedModes modes, DosSampling sampling)
{
    // A Gaussian has fallen to 10⁻¹⁶ at this many widths.
    private const double GaussianReach = 8.6;

    private readonly QGrid grid = modes.Points.Grid;
    private readonly int curveCount = modes.CurveCount;
    private readonly double[] shares = new double[PointsHeld(modes, sampling) * modes.CurveCount];
    private readonly double[] frequencies = new double[
        sampling.Method == DosMethod.Tetrahedron ? modes.Points.Grid.Count : 0
    ];

    /// <summary>The number of points for which an instance holds a frequency and shares.</summary>
    public static int PointsHeld(ProjectedModes modes, DosSampling sampling) =>
        sampling.Method == DosMethod.Tetrahedron ? modes.Points.Grid.Count : modes.Points.Count;

    /// <summary>
    /// Adds the band's density, times the number of grid points, to curves indexed [frequency, curve].
    /// </summary>
    public void Add(int band, Span<double> curves)
    {
        bool whole = sampling.Method == DosMethod.Tetrahedron;
        Gather(band, whole);
        if (whole)
            AddTetrahedra(curves);
        else
            AddSmeared(band, curves);
    }

    // Tetrahedra need every point apart; for smearing the shares of a star are summed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int band, bool whole)
    {
        Array.Clear(shares);
        for (int point = 0; point < grid.Count; point++)
        {
            int irreducible = modes.Points.IrreducibleOf(point);
            modes.AddShares(point, band, shares.AsSpan((whole ? point : irreducible) * curveCount, curveCount));
            if (whole)
                frequencies[point] = modes.Frequencies[irreducible * modes.BandCount + band];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSmeared(int band, Span<double> curves)
    {
        bool gaussian = sampling.Method == DosMethod.Gaussian;
        double reach = gaussian ? GaussianReach * sampling.Width : double.PositiveInfinity;
        double peak = 1 / (sampling.Width * (gaussian ? Math.Sqrt(Math.Tau) : Math.PI));
        for (int point = 0; point < modes.Points.Count; point++)
        {
            double frequency = modes.Frequencies[point * modes.BandCount + band];
            for (int k = sampling.From(frequency - reach), end = sampling.From(frequency + reach); k < end; k++)
            {
                double x = (sampling.At(k) - frequency) / sampling.Width;
                AddPoint(
                    point,
                    gaussian ? peak * Math.Exp(-x * x / 2) : peak / (1 + x * x),
                    curves.Slice(k * curveCount, curveCount)
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTetrahedra(Span<double> curves)
    {
        // Each corner's offset, wrapped once so that the loop needs no division.
        Int3[] offsets = Array.ConvertAll(Tetrahedra.CellCorners(grid), offset => grid.AddressOf(grid.IndexOf(offset)));
        var (nx, ny, nz) = grid.Divisions;
        Span<int> corners = stackalloc int[8];
        Span<double> values = stackalloc double[8];
        Span<double> weights = stackalloc double[8];
        Span<double> four = stackalloc double[4];
        Span<Tetrahedron> six = stackalloc Tetrahedron[6];
        var paths = Tetrahedra.Paths;
        for (int cell = 0; cell < grid.Count; cell++)
        {
            var address = grid.AddressOf(cell);
            double lowest = double.MaxValue;
            double highest = double.MinValue;
            for (int c = 0; c < 8; c++)
            {
                var (x, y, z) = address + offsets[c];
                corners[c] = (x < nx ? x : x - nx) + nx * ((y < ny ? y : y - ny) + ny * (z < nz ? z : z - nz));
                values[c] = frequencies[corners[c]];
                lowest = double.MinNative(lowest, values[c]);
                highest = double.MaxNative(highest, values[c]);
            }

            int k = sampling.From(lowest);
            int end = sampling.From(highest);
            for (int t = 0; t < 6 && k < end; t++)
                six[t] = new(values[0], values[paths[4 * t + 1]], values[paths[4 * t + 2]], values[7]);
            for (; k < end; k++)
            {
                weights.Clear();
                for (int t = 0; t < 6; t++)
                {
                    six[t].Delta(sampling.At(k), four);
                    for (int c = 0; c < 4; c++)
                        weights[paths[4 * t + c]] += four[c];
                }

                for (int c = 0; c < 8; c++)
                    AddPoint(corners[c], weights[c] * (1.0 / 6), curves.Slice(k * curveCount, curveCount));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPoint(int point, double weight, Span<double> row)
    {
        var own = shares.AsSpan(point * curveCount, row.Length);
        for (int n = 0; n < row.Length; n++)
            row[n] += weight * own[n];
    }
}
