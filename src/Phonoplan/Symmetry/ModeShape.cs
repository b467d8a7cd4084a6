using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>How the atoms of the primitive cell move in one normal mode.</summary>
public sealed class ModeShape
{
    private ModeShape(Crystal primitive, Vec3 q, int band, double frequency, ReadOnlySpan<Complex> eigenvector)
    {
        var motion = eigenvector.ToArray();
        for (int k = 0; k < motion.Length; k++) motion[k] /= Math.Sqrt(primitive.Atoms[k / 3].Mass);
        var gauge = GaugeOf(motion);
        (Primitive, Q, Band, Frequency) = (primitive, q, band, frequency);
        (Eigenvector, Motion) = ([.. eigenvector.ToArray().Select(e => gauge * e)], [.. motion.Select(u => gauge * u)]);
    }

    /// <summary>The cell.</summary>
    public Crystal Primitive { get; }

    /// <summary>The q-point, in reduced coordinates.</summary>
    public Vec3 Q { get; }

    /// <summary>The band, counted from 0.</summary>
    public int Band { get; }

    /// <summary>The frequency, in THz.</summary>
    public double Frequency { get; }

    /// <summary>The unit eigenvector e, indexed [atom, axis].</summary>
    public ImmutableArray<Complex> Eigenvector { get; }

    /// <summary>The displacements e_j/√m_j in 1/√amu, indexed [atom, axis]. The first of the largest is real and positive.</summary>
    public ImmutableArray<Complex> Motion { get; }

    /// <summary>All modes at a q-point, in rising frequency. At Γ they are real.</summary>
    /// <param name="matrix">The dynamical matrix.</param>
    /// <param name="q">The point, in reduced coordinates.</param>
    /// <param name="gammaDirection">As <see cref="ModeOptions.GammaDirection"/>.</param>
    /// <param name="splitting">How to choose among degenerate modes; without it the choice is arbitrary.</param>
    public static ImmutableArray<ModeShape> At(DynamicalMatrix matrix, Vec3 q, Vec3? gammaDirection = null, DegeneracySplitting? splitting = null)
    {
        int n = matrix.BandCount;
        double[] frequencies = [.. matrix.Solve([q], new() { GammaDirection = gammaDirection }).Frequencies(0)];
        var (elements, vectors) = (matrix.At(q, gammaDirection), new Complex[n * n]);

        // Rounding in the imaginary part would mix degenerate modes into circular motions.
        if (q == default) elements = Array.ConvertAll(elements, element => (Complex)element.Real);
        HermitianEigen.Solve(elements, new double[n], vectors);
        splitting?.Apply(matrix, q, frequencies, vectors);
        return [.. Enumerable.Range(0, n).Select(band => new ModeShape(matrix.Primitive, q, band, frequencies[band], vectors.AsSpan(band * n, n)))];
    }

    /// <summary>The primitive cell at one instant of the oscillation: atom j is moved by A Im(exp(2πi t) exp(2πi q·x_j) e_j/√m_j).</summary>
    /// <param name="amplitude">A, in Å·√amu.</param>
    /// <param name="time">t, in periods.</param>
    public Crystal Frame(double amplitude, double time) => Primitive.Displace(
        [.. Primitive.Atoms.Select((atom, j) => RealPart(Motion, j, Complex.FromPolarCoordinates(amplitude, 2 * Math.PI * (time - 0.25 + Q.Dot(atom.Position)))))]);

    /// <summary>The real part of one atom's three components, times a factor.</summary>
    internal static Vec3 RealPart(ImmutableArray<Complex> values, int atom, Complex factor) =>
        new((factor * values[3 * atom]).Real, (factor * values[3 * atom + 1]).Real, (factor * values[3 * atom + 2]).Real);

    /// <summary>The phase factor that makes the largest value real and positive. Among values that only rounding tells apart, the first counts.</summary>
    internal static Complex GaugeOf(Complex[] values)
    {
        double largest = values.Max(value => value.Magnitude);
        return Complex.FromPolarCoordinates(1, -Array.Find(values, value => value.Magnitude >= largest * (1 - 1e-8)).Phase);
    }
}

/// <summary>Chooses, among degenerate modes, those into which they split on leaving q in some direction.</summary>
/// <param name="Direction">The Cartesian direction.</param>
/// <param name="SecondOrder">Whether the second derivative of D(q) decides, for modes that the first leaves degenerate.</param>
public sealed record DegeneracySplitting(Vec3 Direction, bool SecondOrder = false)
{
    // In 1/Å: far below the width of any zone, and far above rounding.
    private const double Step = 1e-4;

    internal void Apply(DynamicalMatrix matrix, Vec3 q, double[] frequencies, Complex[] vectors)
    {
        if (!(Direction.Length > 0)) throw new RefusalException("the direction that splits degenerate modes is the zero vector.", "give a direction.");
        var (unit, n) = (Direction / Direction.Length, matrix.BandCount);
        Complex[] Slope(Vec3 at) => [.. matrix.DerivativeAt(at, 0).Zip(matrix.DerivativeAt(at, 1), matrix.DerivativeAt(at, 2))
            .Select(d => unit.X * d.First + unit.Y * d.Second + unit.Z * d.Third)];
        var step = matrix.Primitive.Lattice.Vectors * (Step * unit);
        var change = SecondOrder ? [.. Slope(q + step).Zip(Slope(q - step), (ahead, behind) => ahead - behind)] : Slope(q);
        for (int first = 0, end; first < n; first = end)
        {
            end = Modes.DegenerateEnd(frequencies, first);
            if (end - first > 1) Diagonalise(change, n, vectors.AsSpan(first * n, (end - first) * n));
        }
    }

    private static void Diagonalise(Complex[] change, int n, Span<Complex> set)
    {
        int size = set.Length / n;
        var (within, mixing, old) = (new Complex[size * size], new Complex[size * size], set.ToArray());
        for (int b = 0; b < size; b++)
            for (int row = 0; row < n; row++)
            {
                Complex changed = 0;
                for (int column = 0; column < n; column++) changed += change[row * n + column] * old[b * n + column];
                for (int a = 0; a < size; a++) within[a * size + b] += Complex.Conjugate(old[a * n + row]) * changed;
            }

        HermitianEigen.Solve(within, new double[size], mixing);
        set.Clear();
        for (int k = 0; k < set.Length; k++)
            for (int b = 0; b < size; b++) set[k] += mixing[k / n * size + b] * old[b * n + k % n];
    }
}
