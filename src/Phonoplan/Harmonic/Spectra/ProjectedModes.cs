using System.Runtime.CompilerServices;

namespace Phonoplan.Harmonic;

/// <summary>
/// The frequencies of a mesh, and the share of each mode that goes to each curve of a density of states.
/// </summary>
internal sealed class ProjectedModes
{
    // Indexed [irreducible point, band, atom, component].
    private readonly double[] tensors = [];
    private readonly Polarisations? polarisations;

    // For each rotation R and direction d, the six factors of (Rᵀd)·T·(Rᵀd).
    private readonly double[] factors = [];
    private readonly int directions;
    private readonly int components;

    /// <summary>One curve, which has the whole of every mode.</summary>
    public ProjectedModes(PhononMesh mesh)
    {
        Points = mesh.Points;
        BandCount = mesh.Dynamical.BandCount;
        CurveCount = 1;
        Frequencies = new double[
            Limits.RequireDoubles(
                (double)Points.Count * BandCount,
                "the frequencies of this mesh",
                "use a coarser mesh."
            )
        ];
        foreach (var (start, modes) in mesh.Blocks())
            modes.AllFrequencies.CopyTo(Frequencies.AsSpan(start * BandCount));
    }

    public ProjectedModes(PhononMesh mesh, Projection projection)
    {
        polarisations = new(mesh);
        directions = projection.Directions.Length;
        Points = polarisations.Points;
        BandCount = mesh.Dynamical.BandCount;
        components = directions == 0 ? 1 : Polarisations.Components;
        CurveCount = polarisations.AtomCount * Math.Max(1, directions);
        int perPoint = BandCount * polarisations.AtomCount * components;
        tensors = new double[
            Limits.RequireDoubles(
                (double)Points.Count * perPoint,
                "the projections of this mesh",
                "use a coarser mesh."
            )
        ];
        Frequencies = new double[Points.Count * BandCount];
        foreach (var (start, modes, some) in polarisations.Blocks(traces: directions == 0))
        {
            modes.AllFrequencies.CopyTo(Frequencies.AsSpan(start * BandCount));
            some.CopyTo(tensors, start * perPoint);
        }

        var list = new List<double>();
        foreach (var rotation in polarisations.Rotations)
        foreach (var direction in projection.Directions)
        {
            var (x, y, z) = direction * rotation;
            list.AddRange(x * x, y * y, z * z, 2 * y * z, 2 * z * x, 2 * x * y);
        }

        factors = [.. list];
    }

    public ReducedGrid Points { get; }

    public int BandCount { get; }

    public int CurveCount { get; }

    /// <summary>Indexed [irreducible point, band].</summary>
    public double[] Frequencies { get; }

    /// <summary>
    /// Adds the shares of one band at any point of the whole grid to a row of <see cref="CurveCount"/> numbers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddShares(int point, int band, Span<double> shares)
    {
        if (polarisations is null)
        {
            shares[0]++;
            return;
        }

        int rotation = Points.RotationOf(point);
        int at = (Points.IrreducibleOf(point) * BandCount + band) * polarisations.AtomCount * components;
        foreach (int image in polarisations.Images[rotation])
        {
            if (directions == 0)
                shares[image] += tensors[at];
            for (int d = 0; d < directions; d++)
            for (int c = 0; c < components; c++)
                shares[image * directions + d] +=
                    factors[(rotation * directions + d) * components + c] * tensors[at + c];
            at += components;
        }
    }
}
