using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// The tensors Re(e_i e_i†) that say how much each atom i moves in each mode of a mesh, and along what.
/// </summary>
/// <remarks>
/// Eigenvectors are found at irreducible points only. An operation R takes the tensor of atom i at q to R T Rᵀ for the
/// image of i at R q, and time reversal leaves it alone. Degenerate modes share their mean, which does not depend on
/// their basis.
/// </remarks>
internal sealed class Polarisations
{
    /// <summary>The numbers in a tensor: xx, yy, zz, yz, zx and xy.</summary>
    public const int Components = 6;

    private readonly PhononMesh mesh;

    public Polarisations(PhononMesh mesh)
    {
        this.mesh = mesh;
        AtomCount = mesh.Dynamical.Primitive.Count;
        var symmetry = mesh.Symmetry;
        Rotations = new Mat3[Points.Rotations.Length];
        Images = new int[Points.Rotations.Length][];
        for (int r = 0; r < Rotations.Length; r++)
        {
            int operation = symmetry?.Rotations.IndexOf(Points.Rotations[r].Rotation) ?? 0;
            Rotations[r] = symmetry?.CartesianRotation(operation) ?? Mat3.Identity;
            Images[r] = symmetry?.Permutation(operation).ToArray() ?? [.. Enumerable.Range(0, AtomCount)];
        }
    }

    public int AtomCount { get; }

    /// <summary>The grid, reduced by the operations that the dynamical matrix has.</summary>
    public ReducedGrid Points => mesh.Points;

    /// <summary>The Cartesian form of each rotation of <see cref="Points"/>.</summary>
    public Mat3[] Rotations { get; }

    /// <summary>For each of those, the image of each atom.</summary>
    public int[][] Images { get; }

    /// <summary>
    /// Runs of irreducible points, with their tensors indexed [point, band, atom, component]; or just the trace of
    /// each.
    /// </summary>
    public IEnumerable<(int Start, Modes Modes, double[] Tensors)> Blocks(bool traces)
    {
        int length = 3 * AtomCount * AtomCount * (traces ? 1 : Components);
        foreach (var (start, modes) in mesh.StreamVectors())
        {
            var tensors = new double[modes.Count * length];
            Workers.For(modes.Count, point =>
                Fill(
                    modes.Frequencies(point),
                    modes.Eigenvectors(point),
                    traces,
                    tensors.AsSpan(point * length, length)
                )
            );
            yield return (start, modes, tensors);
        }
    }

    /// <summary>For each of several functions f(ν), the mean over the grid of Σ_band f T, indexed [function][atom].
    /// The three rigid translations at Γ are left out.</summary>
    public Mat3[][] Average(int functions, Func<int, double, double> function)
    {
        int bands = 3 * AtomCount;
        int length = Components * AtomCount;
        Limits.RequireDoubles(3.0 * functions * length, "the tensors at all temperatures", "use fewer temperatures.");
        var sums = new double[functions * length];
        foreach (var (start, modes, tensors) in Blocks(traces: false))
        {
            int[] rigid =
                modes.QPoints[0].MaxAbs < QGrid.Arithmetic
                    ? RigidTranslations.Among(modes, 0, mesh.Dynamical.Primitive)
                    : [];
            Workers.For(functions, f =>
            {
                var sum = sums.AsSpan(f * length, length);
                for (int mode = 0; mode < modes.Count * bands; mode++)
                {
                    if (mode < bands && rigid.Contains(mode))
                        continue;
                    double value = function(f, modes.AllFrequencies[mode]);
                    if (value == 0)
                        continue;
                    double weighted = value * Points.Weight(start + mode / bands);
                    TensorPrimitives.MultiplyAdd(tensors.AsSpan(mode * length, length), weighted, sum, sum);
                }
            });
        }

        return [.. Enumerable.Range(0, functions).Select(f => OverStars(sums.AsSpan(f * length, length)))];
    }

    // tensors[band, atom, αβ] = Re(e_α e_β*), or its trace, averaged over each set of degenerate bands. The vectors are
    // [band, atom, axis].
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(
        ReadOnlySpan<double> frequencies,
        ReadOnlySpan<Complex> vectors,
        bool traces,
        Span<double> tensors
    )
    {
        static double Real(Complex a, Complex b) => a.Real * b.Real + a.Imaginary * b.Imaginary;
        int bands = frequencies.Length;
        int length = tensors.Length / bands;
        for (int first = 0, end; first < bands; first = end)
        {
            end = Modes.DegenerateEnd(frequencies, first);
            var mean = tensors.Slice(first * length, length);
            double share = 1.0 / (end - first);
            for (int band = first; band < end; band++)
            for (int atom = 0; 3 * atom < bands; atom++)
            {
                var e = vectors.Slice(band * bands + 3 * atom, 3);
                for (int a = 0; a < 3; a++)
                {
                    mean[traces ? atom : Components * atom + a] += share * Real(e[a], e[a]);
                    if (!traces)
                        mean[Components * atom + 3 + a] += share * Real(e[(a + 1) % 3], e[(a + 2) % 3]);
                }
            }

            for (int band = first + 1; band < end; band++)
                mean.CopyTo(tensors[(band * length)..]);
        }
    }

    // The group takes each irreducible point to every member of its star equally often.
    private Mat3[] OverStars(ReadOnlySpan<double> sums)
    {
        var means = new Mat3[AtomCount];
        var share = 1.0 / Rotations.Length / Points.Grid.Count;
        for (int atom = 0; atom < AtomCount; atom++)
        {
            var t = sums.Slice(Components * atom, Components);
            var tensor = share * new Mat3(new(t[0], t[5], t[4]), new(t[5], t[1], t[3]), new(t[4], t[3], t[2]));
            for (int r = 0; r < Rotations.Length; r++)
                means[Images[r][atom]] += Rotations[r] * tensor * Rotations[r].Transpose();
        }

        return means;
    }
}
