using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>How the atoms of the primitive cell move in one normal mode.</summary>
public sealed class ModeShape
{
    // In 1/Å: small against any zone, yet enough for a quadratic splitting to stand above the noise of symmetrised
    // constants.
    private const double SplittingStep = 3e-4;

    // Equivalent atoms move equally far, but for the rounding of the cell. The gauge must not hang on that.
    private const double SameMagnitude = GeometryTolerances.RoundedRatio;

    private ModeShape(Crystal primitive, Vec3 q, int band, double frequency, ReadOnlySpan<Complex> eigenvector)
    {
        var motion = eigenvector.ToArray();
        for (int k = 0; k < motion.Length; k++)
            motion[k] /= Math.Sqrt(primitive.Atoms[k / 3].Mass);
        var gauge = GaugeOf(motion);
        Primitive = primitive;
        Q = q;
        Band = band;
        Frequency = frequency;
        Eigenvector = [.. eigenvector.ToArray().Select(e => gauge * e)];
        Motion = [.. motion.Select(u => gauge * u)];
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

    /// <summary>
    /// The displacements e_j/√m_j in 1/√amu, indexed [atom, axis]. The first of the largest is real and positive.
    /// </summary>
    public ImmutableArray<Complex> Motion { get; }

    /// <summary>All modes at a q-point, in rising frequency. At Γ they are real.</summary>
    /// <param name="matrix">The dynamical matrix.</param>
    /// <param name="q">The point, in reduced coordinates.</param>
    /// <param name="gammaDirection">As <see cref="ModeOptions.GammaDirection"/>.</param>
    /// <param name="splitting">
    /// A Cartesian direction. Degenerate modes are then those into which they split on leaving q that way.
    /// </param>
    public static ImmutableArray<ModeShape> At(
        DynamicalMatrix matrix,
        Vec3 q,
        Vec3? gammaDirection = null,
        Vec3? splitting = null
    )
    {
        int n = matrix.BandCount;
        double[] frequencies = [.. matrix.Solve([q], new() { GammaDirection = gammaDirection }).Frequencies(0)];
        var elements = matrix.At(q, gammaDirection);
        var vectors = new Complex[n * n];

        // Rounding in the imaginary part would mix degenerate modes into circular motions.
        if (q == default)
            elements = Array.ConvertAll(elements, element => (Complex)element.Real);
        HermitianEigen.Solve(elements, new double[n], vectors);
        if (splitting is { } direction)
            Split(matrix, q, direction, frequencies, vectors);
        return
        [
            .. Enumerable
                .Range(0, n)
                .Select(band => new ModeShape(
                    matrix.Primitive,
                    q,
                    band,
                    frequencies[band],
                    vectors.AsSpan(band * n, n)
                )),
        ];
    }

    /// <summary>
    /// The primitive cell at one instant of the oscillation: atom j is moved by A Im(exp(2πi t) exp(2πi q·x_j)
    /// e_j/√m_j).
    /// </summary>
    /// <param name="amplitude">A, in Å·√amu.</param>
    /// <param name="time">t, in periods.</param>
    public Crystal Frame(double amplitude, double time)
    {
        var moves = new Vec3[Primitive.Count];
        for (int atom = 0; atom < moves.Length; atom++)
        {
            // The imaginary part is the real part a quarter of a period earlier.
            double turns = time - 0.25 + Q.Dot(Primitive.Atoms[atom].Position);
            moves[atom] = RealPart(Motion, atom, Complex.FromPolarCoordinates(amplitude, 2 * Math.PI * turns));
        }

        return Primitive.Displace(moves);
    }

    /// <summary>The real part of one atom's three components, times a factor.</summary>
    internal static Vec3 RealPart(ImmutableArray<Complex> values, int atom, Complex factor) =>
        new(
            (factor * values[3 * atom]).Real,
            (factor * values[3 * atom + 1]).Real,
            (factor * values[3 * atom + 2]).Real
        );

    /// <summary>
    /// The phase factor that makes the largest value real and positive. Among values that only rounding tells apart,
    /// the first counts.
    /// </summary>
    internal static Complex GaugeOf(Complex[] values)
    {
        double largest = values.Max(value => value.Magnitude);
        var leading = Array.Find(values, value => value.Magnitude >= largest * (1 - SameMagnitude));
        return Complex.FromPolarCoordinates(1, -leading.Phase);
    }

    // Each degenerate set is mixed into the eigenvectors of Σ_k k |v_k⟩⟨v_k|, the band number at a nearby point. Unlike
    // a derivative of D, this is right whether the set splits in first or in second order.
    private static void Split(DynamicalMatrix matrix, Vec3 q, Vec3 direction, double[] frequencies, Complex[] vectors)
    {
        if (!(direction.Length > 0))
            throw new RefusalException(
                "the direction that splits degenerate modes is the zero vector.",
                "give a direction."
            );
        int n = matrix.BandCount;
        var step = matrix.Primitive.Lattice.Vectors * (SplittingStep / direction.Length * direction);
        var nearby = matrix.Solve([q + step], new() { Eigenvectors = true });
        int first = 0;
        while (first < n)
        {
            int end = Modes.DegenerateEnd(frequencies, first);
            MixLike(nearby, vectors.AsSpan((first * n)..(end * n)));
            first = end;
        }
    }

    // Replaces the vectors of one degenerate set, indexed [mode, component], by the mixtures that the nearby modes
    // prefer.
    private static void MixLike(Modes nearby, Span<Complex> set)
    {
        int n = nearby.BandCount;
        int size = set.Length / n;
        var old = set.ToArray();
        var bandNumber = new Complex[size * size];
        var overlaps = new Complex[size];
        for (int band = 0; band < n; band++)
        {
            for (int a = 0; a < size; a++)
                overlaps[a] = InnerProduct(old.AsSpan(a * n, n), nearby.Eigenvector(0, band));
            for (int a = 0; a < size; a++)
            {
                for (int b = 0; b < size; b++)
                    bandNumber[a * size + b] += band * overlaps[a] * Complex.Conjugate(overlaps[b]);
            }
        }

        var mixing = new Complex[size * size];
        HermitianEigen.Solve(bandNumber, new double[size], mixing);
        set.Clear();
        for (int a = 0; a < size; a++)
        {
            for (int b = 0; b < size; b++)
            {
                for (int i = 0; i < n; i++)
                    set[a * n + i] += mixing[a * size + b] * old[b * n + i];
            }
        }
    }

    // Summed term by term: in a set that does not split, the last bits choose the basis, and stored results hold it.
    private static Complex InnerProduct(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b)
    {
        var sum = Complex.Zero;
        for (int i = 0; i < a.Length; i++)
            sum += Complex.Conjugate(a[i]) * b[i];
        return sum;
    }
}
