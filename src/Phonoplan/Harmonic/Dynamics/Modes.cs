using System.Numerics;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// The normal modes at a list of q-points. Bands ascend in frequency, except along a connected band path.
/// </summary>
public sealed class Modes
{
    /// <summary>Frequencies closer than this, in THz, are degenerate.</summary>
    internal const double DegeneracyTolerance = 1e-4;

    /// <summary>
    /// A frequency of smaller magnitude, in THz, is zero but for rounding: neither a vibration nor an instability.
    /// </summary>
    internal const double ZeroFrequency = 1e-4;

    internal Modes(ImmutableArray<Vec3> qPoints, int bandCount, ModeOptions options)
    {
        QPoints = qPoints;
        BandCount = bandCount;
        HasEigenvectors = options.Eigenvectors;
        HasVelocities = options.Velocities;
        double modes = (double)Count * bandCount;
        Limits.RequireDoubles(
            modes * (1 + (HasEigenvectors ? 2 * bandCount : 0) + (HasVelocities ? 3 : 0)),
            $"the modes of {Count} q-points",
            "use fewer points, or do not keep or write their modes."
        );
        FrequencyTable = new double[Count * bandCount];
        VectorTable = new Complex[HasEigenvectors ? Count * bandCount * bandCount : 0];
        VelocityTable = new Vec3[HasVelocities ? Count * bandCount : 0];
    }

    /// <summary>The q-points, in reduced coordinates of the primitive cell's reciprocal lattice.</summary>
    public ImmutableArray<Vec3> QPoints { get; }

    /// <summary>The number of q-points.</summary>
    public int Count => QPoints.Length;

    /// <summary>Three times the number of primitive atoms.</summary>
    public int BandCount { get; }

    /// <summary>Whether eigenvectors were kept.</summary>
    public bool HasEigenvectors { get; }

    /// <summary>Whether group velocities were found.</summary>
    public bool HasVelocities { get; }

    /// <summary>Every frequency, indexed [point, band], in THz.</summary>
    public ReadOnlySpan<double> AllFrequencies => FrequencyTable;

    internal double[] FrequencyTable { get; }

    internal Complex[] VectorTable { get; }

    internal Vec3[] VelocityTable { get; }

    /// <summary>The frequencies ν = ω/2π at a point, in THz. An imaginary mode is held as −|ν|.</summary>
    public ReadOnlySpan<double> Frequencies(int point) => FrequencyTable.AsSpan(Checked(point) * BandCount, BandCount);

    /// <summary>
    /// The unit eigenvectors at a point, indexed [band, atom, axis]: the transpose of phonopy's array.
    /// </summary>
    /// <remarks>An atom at r moves as e exp(2πi q·r)/√m.</remarks>
    /// <exception cref="InvalidOperationException">They were not asked for.</exception>
    public ReadOnlySpan<Complex> Eigenvectors(int point)
    {
        if (!HasEigenvectors)
            throw new InvalidOperationException("These modes were solved without eigenvectors.");
        return VectorTable.AsSpan(Checked(point) * BandCount * BandCount, BandCount * BandCount);
    }

    /// <summary>One unit eigenvector, indexed [atom, axis].</summary>
    public ReadOnlySpan<Complex> Eigenvector(int point, int band) =>
        Eigenvectors(point).Slice(Arguments.Index(band, BandCount, "bands") * BandCount, BandCount);

    /// <summary>
    /// The Cartesian group velocities ∂ν/∂q at a point, in THz·Å (100 m/s). Zero for imaginary modes and those below
    /// 10⁻⁴ THz.
    /// </summary>
    /// <exception cref="InvalidOperationException">They were not asked for.</exception>
    public ReadOnlySpan<Vec3> Velocities(int point)
    {
        if (!HasVelocities)
            throw new InvalidOperationException("These modes were solved without group velocities.");
        return VelocityTable.AsSpan(Checked(point) * BandCount, BandCount);
    }

    /// <summary>
    /// The end (exclusive) of the run of degenerate values that begins at an index of an ascending list.
    /// </summary>
    internal static int DegenerateEnd(ReadOnlySpan<double> values, int start, double tolerance = DegeneracyTolerance)
    {
        int end = start + 1;
        while (end < values.Length && values[end] - values[end - 1] < tolerance)
            end++;
        return end;
    }

    private int Checked(int point) => Arguments.Index(point, Count, "q-points");
}
