using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// Group velocities v = e†(∂D/∂q)e/2ν, from the analytic derivative of the dynamical matrix. One instance serves one
/// thread.
/// </summary>
/// <remarks>
/// Degenerate modes are first turned into the branches that leave along a chosen direction, by diagonalising the
/// derivative along it. Branches that still coincide share their mean, so nothing depends on the eigensolver's basis.
/// </remarks>
internal sealed class GroupVelocities
{
    // In THz·Å: branches whose slopes differ by less have not been told apart.
    private const double SameVelocity = 1e-6;

    // In reduced coordinates: a q typed with six decimals still lies on its axis or plane.
    private const double SamePoint = 1e-5;

    private readonly int size;
    private readonly double factor;
    private readonly Vec3 direction;
    private readonly (IntMat3 OnQ, Mat3 Cartesian)[] rotations;
    private readonly Complex[] derivative;
    private readonly Complex[] image;
    private readonly Complex[] projected;
    private readonly Complex[] allElements;

    public GroupVelocities(Lattice lattice, int size, int width, double factor, ModeOptions options)
    {
        this.size = size;
        this.factor = factor;
        direction = options.VelocityDirection is { MaxAbs: > 0 } chosen ? chosen * lattice.Reciprocal : new(1, 2, 3);
        direction /= direction.Length;
        rotations =
        [
            .. options
                .Rotations.SelectMany(w => new[] { w, -w })
                .Distinct()
                .Select(w => (w.Transpose(), lattice.ToCartesian(w).Transpose())),
        ];
        derivative = new Complex[size * size];
        image = new Complex[size];
        projected = new Complex[2 * size * size];
        allElements = new Complex[3 * width * size * size];
    }

    /// <summary>
    /// Fills in the velocities of the points that a batch holds, given their eigenvectors [lane, band, component].
    /// </summary>
    public void Find(MatrixBatch batch, Modes modes, int start, int count, ReadOnlySpan<Complex> vectors)
    {
        int square = size * size;
        var elements = allElements.AsSpan();
        for (int axis = 0; axis < 3; axis++)
        {
            batch.Build(axis);
            for (int lane = 0; lane < count; lane++)
            {
                batch.GetMatrix(lane, derivative);
                Project(
                    modes.Frequencies(start + lane),
                    vectors.Slice(lane * square, square),
                    elements.Slice((3 * lane + axis) * square, square)
                );
            }
        }

        for (int lane = 0; lane < count; lane++)
        {
            var frequencies = modes.Frequencies(start + lane);
            var velocities = modes.VelocityTable.AsSpan((start + lane) * size, size);
            for (int first = 0, end; first < size; first = end)
            {
                end = Modes.DegenerateEnd(frequencies, first);
                Separate(
                    elements.Slice(3 * lane * square, 3 * square),
                    first,
                    frequencies[end - 1],
                    velocities[first..end]
                );
            }

            for (int band = 0; band < size; band++)
                velocities[band] =
                    frequencies[band] > Modes.ZeroFrequency
                        ? factor * factor / (2 * frequencies[band]) * velocities[band]
                        : default;
            Symmetrise(modes.QPoints[start + lane].Centre(), velocities);
        }
    }

    // e_a† ∂D e_b, for a and b within each degenerate set.
    private void Project(ReadOnlySpan<double> frequencies, ReadOnlySpan<Complex> vectors, Span<Complex> elements)
    {
        for (int first = 0, end; first < size; first = end)
        {
            end = Modes.DegenerateEnd(frequencies, first);
            for (int b = first; b < end; b++)
            {
                for (int i = 0; i < size; i++)
                    image[i] = ComplexVectors.Dot(derivative.AsSpan(i * size, size), vectors.Slice(b * size, size));
                for (int a = first; a < end; a++)
                    elements[a * size + b] = ComplexVectors.Inner(vectors.Slice(a * size, size), image);
            }
        }
    }

    // The gradients of the eigenvalues of one degenerate set.
    private void Separate(ReadOnlySpan<Complex> elements, int first, double frequency, Span<Vec3> gradients)
    {
        int n = gradients.Length;
        int square = size * size;
        int corner = first * size + first;
        if (n == 1)
        {
            gradients[0] = new(
                elements[corner].Real,
                elements[square + corner].Real,
                elements[2 * square + corner].Real
            );
            return;
        }

        Span<Complex> along = projected.AsSpan(0, n * n);
        Span<Complex> branches = projected.AsSpan(n * n, n * n);
        along.Clear();
        for (int axis = 0; axis < 3; axis++)
        for (int k = 0; k < n * n; k++)
            along[k] += direction[axis] * elements[axis * square + corner + k / n * size + k % n];
        var slopes = new double[n];
        HermitianEigen.Solve(along, slopes, branches);
        for (int from = 0, to; from < n; from = to)
        {
            to = Modes.DegenerateEnd(slopes, from, SameVelocity * 2 * Math.Abs(frequency) / (factor * factor));
            Vec3 sum = default;
            for (int branch = from; branch < to; branch++)
            for (int axis = 0; axis < 3; axis++)
            for (int a = 0; a < n; a++)
            {
                var row = ComplexVectors.Dot(
                    elements.Slice(axis * square + corner + a * size, n),
                    branches.Slice(branch * n, n)
                );
                sum += (Complex.Conjugate(branches[branch * n + a]) * row).Real * Vec3.Unit(axis);
            }

            gradients[from..to].Fill(sum / (to - from));
        }
    }

    private void Symmetrise(Vec3 q, Span<Vec3> velocities)
    {
        var sum = default(Mat3);
        int count = 0;
        foreach (var (onQ, cartesian) in rotations)
        {
            if ((onQ * q - q).MaxAbs < SamePoint)
            {
                sum = sum + cartesian;
                count = count + 1;
            }
        }

        if (count < 2)
            return;
        foreach (ref var velocity in velocities)
            velocity = sum * velocity / count;
    }
}
