using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>
/// The 3N modes of a geometry: D = M^(−1/2) H M^(−1/2) = Σ ω|ω| e eᵀ. Modes count from 0, and the first ones are rigid.
/// </summary>
/// <remarks>
/// Matrices have 3N rows of 3N numbers, one row after another. Mode coordinates are q = e·M^(1/2) u, in √amu·Å.
/// </remarks>
public sealed class NormalModes
{
    /// <summary>Below this frequency, in THz, a mode is zero but for rounding.</summary>
    internal const double Zero = 1e-4;

    // Eigenvectors printed with four decimals are orthonormal to this, and those without mass weights are not.
    private const double Orthonormal = 1e-3;

    // A smaller component of a unit vector is taken for zero. Stored displacements depend on the signs that follow.
    private const double NoComponent = 1e-6;

    // The matrices that a solution holds at once.
    private const double MatricesHeld = 5;

    private NormalModes(Geometry geometry, SumRule rule, ImmutableArray<double> frequencies, DenseView vectors)
    {
        if ((int)rule > frequencies.Length)
            throw new RefusalException(
                $"one atom cannot have {(int)rule} rigid modes.",
                "use the sum rule none or crystal."
            );
        Geometry = geometry;
        SumRule = rule;
        Frequencies = frequencies;
        Vectors = vectors;
    }

    /// <summary>The atoms at rest.</summary>
    public Geometry Geometry { get; }

    /// <summary>Says how many of the first modes are rigid.</summary>
    public SumRule SumRule { get; }

    /// <summary>In THz and rising. An imaginary frequency is negative.</summary>
    public ImmutableArray<double> Frequencies { get; }

    /// <summary>3N.</summary>
    public int Count => Frequencies.Length;

    /// <summary>The modes that are not rigid.</summary>
    public IEnumerable<int> Vibrations => Enumerable.Range((int)SumRule, Count - (int)SumRule);

    /// <summary>Σ hν/2 in eV, over the modes of <see cref="FreeEnergy"/>.</summary>
    public double ZeroPointEnergy => FreeEnergy(0);

    /// <summary>An eigenvector a row.</summary>
    internal DenseView Vectors { get; }

    /// <summary>
    /// Modes that are used as they are given: signs and degenerate partners stay, as displacements made from them need.
    /// </summary>
    /// <param name="geometry">The atoms at rest.</param>
    /// <param name="rule">The sum rule that they obey.</param>
    /// <param name="frequencies">In THz and rising.</param>
    /// <param name="eigenvectors">A unit vector for each, one after another.</param>
    public static NormalModes Given(
        Geometry geometry,
        SumRule rule,
        ReadOnlySpan<double> frequencies,
        ReadOnlySpan<double> eigenvectors
    )
    {
        var vectors = Square(geometry, eigenvectors);
        if (frequencies.Length != vectors.Rows)
            throw new RefusalException(
                $"there are {frequencies.Length} frequencies for {geometry.Count} atoms.",
                "give three for each atom."
            );
        for (int s = 0; s < vectors.Rows; s++)
        {
            if (!double.IsFinite(frequencies[s]) || (s > 0 && frequencies[s] < frequencies[s - 1]))
                throw new RefusalException(
                    $"the frequencies do not rise at mode {s + 1}.",
                    "sort the modes, with imaginary frequencies as negative."
                );
            bool isUnit = Math.Abs(RealVectors.Dot(vectors.Row(s), vectors.Row(s)) - 1) < Orthonormal;
            bool isOrthogonal = s == 0 || Math.Abs(RealVectors.Dot(vectors.Row(s), vectors.Row(s - 1))) < Orthonormal;
            if (!isUnit || !isOrthogonal)
                throw new RefusalException(
                    $"the eigenvectors are not orthonormal at mode {s + 1}.",
                    "give those of the mass-weighted Hessian."
                );
        }

        return new(geometry, rule, [.. frequencies], vectors);
    }

    /// <summary>Diagonalises a Hessian in eV/Å², after symmetrising it and projecting out the rigid motions.</summary>
    public static NormalModes FromHessian(Geometry geometry, ReadOnlySpan<double> hessian, SumRule rule) =>
        Diagonalise(geometry, Weighted(geometry, Square(geometry, hessian), -1), rule);

    /// <summary>As <see cref="FromHessian"/>, for a dynamical matrix in eV/(Å²·amu).</summary>
    public static NormalModes FromDynamicalMatrix(Geometry geometry, ReadOnlySpan<double> dynamical, SumRule rule) =>
        Diagonalise(geometry, Square(geometry, dynamical), rule);

    /// <summary>
    /// The modes of the supercell of phonon force constants: the phonons of all commensurate q-points, as standing
    /// waves.
    /// </summary>
    public static NormalModes Of(HarmonicConstants constants)
    {
        var geometry = Geometry.Of(constants.Cells.Supercell);
        var hessian = Zeros(geometry);
        Workers.For(geometry.Count, i =>
        {
            for (int j = 0; j < geometry.Count; j++)
            {
                var block = constants[i, j];
                for (int a = 0; a < 3; a++)
                for (int b = 0; b < 3; b++)
                    hessian[3 * i + a, 3 * j + b] = block[a, b];
            }
        });
        return Diagonalise(geometry, Weighted(geometry, hessian, -1), SumRule.Crystal);
    }

    /// <summary>
    /// The Bose-Einstein occupation 1/(exp(h|ν|/k_BT) − 1) of a frequency in THz at a temperature in K.
    /// </summary>
    public static double Occupation(double frequency, double temperature)
    {
        Oscillator.RequireTemperature(temperature);
        return temperature > 0 ? Oscillator.Occupation(Oscillator.Quanta(Math.Abs(frequency), temperature)) : 0;
    }

    /// <summary>The unit vector e of a mode.</summary>
    public ReadOnlySpan<double> Eigenvector(int mode) => Vectors.Row(Arguments.Index(mode, Count, "modes"));

    /// <summary>v = M^(−1/2) e, the Cartesian motion of a mode, in 1/√amu.</summary>
    public double[] Direction(int mode)
    {
        double[] direction = [.. Eigenvector(mode)];
        for (int k = 0; k < Count; k++)
            direction[k] /= Geometry.RootMasses[k];
        return direction;
    }

    /// <summary>
    /// Σ hν/2 + k_BT ln(1 − exp(−hν/k_BT)) in eV, over the <see cref="Vibrations"/> that are neither imaginary nor
    /// zero.
    /// </summary>
    public double FreeEnergy(double temperature)
    {
        Oscillator.RequireTemperature(temperature);
        return Vibrations
            .Where(s => Frequencies[s] > Zero)
            .Sum(s => Oscillator.FreeEnergy(Frequencies[s], temperature));
    }

    /// <summary>D, in eV/(Å²·amu).</summary>
    public double[] DynamicalMatrix()
    {
        var scaled = Zeros(Geometry);
        for (int s = 0; s < Count; s++)
            AddScaled(scaled.Row(s), Eigenvalue(s), Vectors.Row(s));
        return Dense.Multiply(Vectors.T, scaled).Data;
    }

    /// <summary>H = M^(1/2) D M^(1/2), in eV/Å².</summary>
    public double[] Hessian() => Weighted(Geometry, new(DynamicalMatrix(), Count, Count), 1).Data;

    /// <summary>The components e·M^p x of a Cartesian vector x.</summary>
    /// <param name="vector">x.</param>
    /// <param name="massPower">
    /// p: ½ turns displacements into mode coordinates, −½ forces into mode forces, and 0 only projects.
    /// </param>
    /// <param name="normalised">Whether to scale the result to unit length.</param>
    public double[] ToModes(ImmutableArray<Vec3> vector, double massPower = 0.5, bool normalised = false)
    {
        double[] flat = Geometry.Flatten(vector, "vectors");
        for (int k = 0; k < Count; k++)
            flat[k] *= Math.Pow(Geometry.RootMasses[k], 2 * massPower);
        double[] components = Project(flat);
        double length = RealVectors.Length(components);
        return normalised && length > 0 ? Array.ConvertAll(components, c => c / length) : components;
    }

    /// <summary>The displacements u = Σ q_s v_s, in Å, of 3N mode coordinates.</summary>
    public ImmutableArray<Vec3> ToCartesian(ReadOnlySpan<double> coordinates)
    {
        Arguments.RequireLength(coordinates.Length, Count, "[mode]", nameof(coordinates));
        return [.. Combine(coordinates).Chunk(3).Select((u, i) => Vec3.From(u) / Geometry.RootMasses[3 * i])];
    }

    /// <summary>Σ e_s X_st e_tᵀ: a matrix X between modes, in mass-weighted Cartesian coordinates.</summary>
    public double[] MatrixToCartesian(ReadOnlySpan<double> matrix) =>
        Dense.Multiply(Vectors.T, Dense.Multiply(Square(Geometry, matrix), Vectors)).Data;

    /// <summary>The same modes with atom i taken from the place order[i].</summary>
    public NormalModes Reordered(IReadOnlyList<int> order)
    {
        if (!order.Order().SequenceEqual(Enumerable.Range(0, Geometry.Count)))
            throw new RefusalException(
                "the new order does not name each atom once.",
                $"give a permutation of the {Geometry.Count} atoms."
            );
        var vectors = Zeros(Geometry);
        for (int s = 0; s < Count; s++)
        for (int i = 0; i < order.Count; i++)
            Eigenvector(s).Slice(3 * order[i], 3).CopyTo(vectors.Row(s)[(3 * i)..]);
        return new(new(order.Select(i => Geometry.Atoms[i]), Geometry.Lattice), SumRule, Frequencies, vectors);
    }

    /// <summary>
    /// The same modes about a slightly different geometry, or with another number of them counted as rigid.
    /// </summary>
    internal NormalModes With(Geometry geometry, SumRule rule) => new(geometry, rule, Frequencies, Vectors);

    /// <summary>ω|ω|, in eV/(Å²·amu).</summary>
    internal double Eigenvalue(int mode) =>
        Frequencies[mode] * Math.Abs(Frequencies[mode]) / Math.Pow(Units.TerahertzPerRootEigenvalue, 2);

    /// <summary>e_s·x for every mode.</summary>
    internal double[] Project(ReadOnlySpan<double> flat)
    {
        var components = new double[Count];
        for (int s = 0; s < Count; s++)
            components[s] = RealVectors.Dot(Eigenvector(s), flat);
        return components;
    }

    /// <summary>Σ c_s e_s.</summary>
    internal double[] Combine(ReadOnlySpan<double> components)
    {
        var sum = new double[Count];
        for (int s = 0; s < Count; s++)
            AddScaled(sum, components[s], Eigenvector(s));
        return sum;
    }

    /// <summary>The chosen modes, once each is known to exist and to be named only once.</summary>
    internal ImmutableArray<int> Checked(IEnumerable<int> chosen)
    {
        var seen = new HashSet<int>();
        ImmutableArray<int> modes = [.. chosen];
        foreach (int s in modes)
        {
            if (s < 0 || s >= Count || !seen.Add(s))
                throw new RefusalException(
                    $"mode {s + 1} does not exist, or is named twice.",
                    $"choose among modes 1 to {Count}."
                );
        }

        return modes;
    }

    /// <summary>Refuses a vibration without a frequency, whose amplitude would be infinite.</summary>
    internal void RequireRestoringForce(IEnumerable<int> vibrations)
    {
        foreach (int s in vibrations.Where(s => Math.Abs(Frequencies[s]) <= Zero))
            throw new RefusalException(
                $"mode {s + 1} has no frequency, but is not one of the first {(int)SumRule}, which count as rigid.",
                "choose the sum rule that fits the system; if a mode is imaginary, relax the geometry along it first."
            );
    }

    /// <summary>The sign that makes the first component above 10⁻⁶ in size positive.</summary>
    internal static int Sign(ReadOnlySpan<double> vector)
    {
        foreach (double component in vector)
        {
            if (Math.Abs(component) > NoComponent)
                return Math.Sign(component);
        }

        return 1;
    }

    /// <summary>The modes of a dynamical matrix, which is overwritten.</summary>
    internal static NormalModes Diagonalise(Geometry geometry, DenseView dynamical, SumRule rule)
    {
        for (int i = 0; i < dynamical.Rows; i++)
        for (int j = 0; j <= i; j++)
            dynamical[i, j] = dynamical[j, i] = (dynamical[i, j] + dynamical[j, i]) / 2;
        if (!Array.TrueForAll(dynamical.Data, double.IsFinite))
            throw new RefusalException(
                "the Hessian holds numbers that are not finite.",
                "check the forces and the step."
            );
        RigidMotion.ProjectOut(dynamical, geometry, rule);
        var (values, vectors) = Dense.Eigen(dynamical);
        for (int s = 0; s < values.Length; s++)
        {
            int sign = Sign(vectors.Row(s));
            foreach (ref double component in vectors.Row(s))
                component *= sign;
        }

        var frequencies = values.Select(value =>
            Math.CopySign(Math.Sqrt(Math.Abs(value)), value) * Units.TerahertzPerRootEigenvalue
        );
        return new(geometry, rule, [.. frequencies], vectors);
    }

    /// <summary>A matrix of 3N rows, if there is memory for the few that a solution needs.</summary>
    internal static DenseView Zeros(Geometry geometry)
    {
        int size = 3 * geometry.Count;
        string what = $"the modes of {geometry.Count} atoms";
        string fix = "use a smaller system.";
        int elements = Limits.RequireDoubles((double)size * size, what, fix);
        Limits.RequireMemory(MatricesHeld * sizeof(double) * elements, what, fix);
        return DenseView.Zeros(size, size);
    }

    internal static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> term) =>
        System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(term, factor, sum, sum);

    private static DenseView Square(Geometry geometry, ReadOnlySpan<double> values)
    {
        if (values.Length != 9L * geometry.Count * geometry.Count)
            throw new RefusalException(
                $"a matrix of {values.Length} numbers does not suit {geometry.Count} atoms.",
                "give 3N rows of 3N numbers."
            );
        var matrix = Zeros(geometry);
        values.CopyTo(matrix.Data);
        return matrix;
    }

    // M^(±1/2) X M^(±1/2), in place.
    private static DenseView Weighted(Geometry geometry, DenseView matrix, int sign)
    {
        double[] factors = Array.ConvertAll(geometry.RootMasses, root => Math.Pow(root, sign));
        for (int i = 0; i < matrix.Rows; i++)
        for (int j = 0; j < matrix.Columns; j++)
            matrix[i, j] *= factors[i] * factors[j];
        return matrix;
    }
}
