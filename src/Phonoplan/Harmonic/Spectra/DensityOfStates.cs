using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>A density of states g(ν) = (1/N) Σ_qj w_qj δ(ν − ν_qj), in states per THz and primitive cell.</summary>
/// <remarks>
/// The total has w = 1 and integrates to three times the number of atoms. Projected curves take w from the
/// eigenvectors.
/// </remarks>
public sealed class DensityOfStates
{
    private const int BandsAtOnce = 32;
    private readonly double[] curves;
    private readonly int bandCount;

    private DensityOfStates(ProjectedModes modes, DosOptions options, CancellationToken cancellation)
    {
        var sampling = options.For(modes.Frequencies);
        Method = sampling.Method;
        CurveCount = modes.CurveCount;
        bandCount = modes.BandCount;
        Width = Method == DosMethod.Tetrahedron ? null : sampling.Width;
        var frequencies = new double[sampling.Count];
        for (int k = 0; k < frequencies.Length; k++)
            frequencies[k] = sampling.At(k);
        Frequencies = [.. frequencies];

        // Bands are integrated side by side and added in order, so that the sum does not depend on the threads.
        int wave = Math.Min(BandsAtOnce, bandCount);
        int length =
            Limits.RequireDoubles(
                (double)wave * sampling.Count * CurveCount,
                "the density of states",
                "use a larger frequency step."
            ) / wave;
        Limits.RequireDoubles(
            (CurveCount + 1.0) * BandIntegrator.PointsHeld(modes, sampling) * Math.Min(wave, Workers.Count),
            "integrating over this mesh",
            "use a coarser mesh, or fewer threads."
        );
        var parts = new double[wave * length];
        curves = new double[length];
        for (int first = 0; first < bandCount; first += wave)
        {
            Array.Clear(parts);
            Workers.For(
                Math.Min(wave, bandCount - first),
                () => new BandIntegrator(modes, sampling),
                (n, integrator) =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    integrator.Add(first + n, parts.AsSpan(n * length, length));
                }
            );
            for (int n = 0, at = 0; n < wave; n++)
            for (int k = 0; k < sampling.Count; k++)
            for (int curve = 0; curve < CurveCount; curve++)
                curves[curve * sampling.Count + k] += parts[at++] / modes.Points.Grid.Count;
        }
    }

    /// <summary>The frequencies at which the curves are sampled, in THz.</summary>
    public ImmutableArray<double> Frequencies { get; }

    /// <summary>The method that was used.</summary>
    public DosMethod Method { get; }

    /// <summary>The width of the smearing, in THz; null for tetrahedra.</summary>
    public double? Width { get; }

    /// <summary>One for the total; otherwise one for each atom, or for each atom and axis.</summary>
    public int CurveCount { get; }

    /// <summary>The total density of states.</summary>
    /// <exception cref="RefusalException">The options give no frequencies, or too many.</exception>
    public static DensityOfStates Total(PhononMesh mesh, DosOptions? options = null) =>
        new(new(mesh), options ?? new(), mesh.Cancellation);

    /// <summary>
    /// The projected density of states. Eigenvectors are found at irreducible points only, and are not kept.
    /// </summary>
    /// <exception cref="RefusalException">The options give no frequencies, or too many.</exception>
    public static DensityOfStates Projected(PhononMesh mesh, Projection projection, DosOptions? options = null) =>
        new(new(mesh, projection), options ?? new(), mesh.Cancellation);

    /// <summary>One curve, at each of <see cref="Frequencies"/>. With axes, the index is 3 × atom + axis.</summary>
    public ReadOnlySpan<double> Curve(int index = 0) =>
        curves.AsSpan(Arguments.Index(index, CurveCount, "curves") * Frequencies.Length, Frequencies.Length);

    /// <summary>
    /// The Debye frequency ν_D, in THz, for which 9n ν²/ν_D³ best fits the sum of the curves, with n atoms in the cell.
    /// </summary>
    /// <param name="fitUpTo">
    /// The highest frequency to fit, in THz. By default the first quarter of the frequencies are fitted.
    /// </param>
    /// <exception cref="RefusalException">There are no states in that range.</exception>
    public double DebyeFrequency(double? fitUpTo = null)
    {
        int fitted = Frequencies.Length / 4;
        if (fitUpTo is not null)
            fitted = Frequencies.Count(frequency => frequency <= fitUpTo);

        // The least-squares c in g = c ν² is Σ ν² g / Σ ν⁴.
        double overlap = 0;
        double norm = 0;
        for (int k = 0; k < fitted; k++)
        {
            double square = Frequencies[k] * Frequencies[k];
            for (int curve = 0; curve < CurveCount; curve++)
                overlap += square * Curve(curve)[k];
            norm += square * square;
        }

        if (!(overlap > 0))
            throw new RefusalException(
                "there are no states in the range of the Debye fit.",
                "fit up to a higher frequency, or use a finer mesh."
            );
        return Math.Cbrt(3 * bandCount * norm / overlap);
    }
}
