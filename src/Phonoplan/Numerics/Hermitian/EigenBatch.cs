using System.Numerics;
using System.Runtime.CompilerServices;

namespace Phonoplan.Numerics;

/// <summary>Hermitian eigenproblems of one size, solved side by side in the lanes of a vector.</summary>
internal sealed class EigenBatch(int size, int width, bool withVectors)
{
    private readonly LaneBuffer values = new(size, width);
    private readonly LaneBuffer origins = new(size, width);
    private readonly LaneBuffer work = new(2 * size, width);
    private readonly LaneBuffer vectorsRe = new(withVectors ? size * size : 0, width);
    private readonly LaneBuffer vectorsIm = new(withVectors ? size * size : 0, width);

    /// <summary>
    /// The real parts of the matrices, [row, column, lane]. Solving reads the lower triangle and overwrites it.
    /// </summary>
    public LaneBuffer Re { get; } = new(size * size, width);

    /// <summary>The imaginary parts, likewise.</summary>
    public LaneBuffer Im { get; } = new(size * size, width);

    /// <summary>The eigenvalues in ascending order, [mode, lane].</summary>
    public ReadOnlySpan<double> Values => values.Values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve<T>()
        where T : unmanaged, ILanes<T>
    {
        Span<T> re = Re.As<T>();
        Span<T> im = Im.As<T>();
        Span<T> d = values.As<T>();
        Span<T> e = origins.As<T>();
        Span<T> z = vectorsRe.As<T>();
        Householder.Reduce(re, im, d, e, work.As<T>());
        TridiagonalQL.Solve(d, e, z);
        TridiagonalQL.Sort(d, e);
        if (withVectors)
            Householder.Restore(re, im, size, z, vectorsIm.As<T>());
    }

    /// <summary>Fills one lane from a matrix indexed [row, column].</summary>
    public void SetMatrix(int lane, ReadOnlySpan<Complex> matrix)
    {
        Span<double> re = Re.Values;
        Span<double> im = Im.Values;
        for (int i = 0; i < size * size; i++)
        {
            re[i * width + lane] = matrix[i].Real;
            im[i * width + lane] = matrix[i].Imaginary;
        }
    }

    /// <summary>Copies out one lane's whole matrix, [row, column], before it is solved.</summary>
    public void GetMatrix(int lane, Span<Complex> matrix)
    {
        Span<double> re = Re.Values;
        Span<double> im = Im.Values;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                int at = (i * size + j) * width + lane;
                matrix[j * size + i] = new(re[at], -im[at]);
                matrix[i * size + j] = new(re[at], i == j ? 0 : im[at]);
            }
        }
    }

    /// <summary>Copies out one lane's unit eigenvectors, [mode, component].</summary>
    public void GetVectors(int lane, Span<Complex> vectors)
    {
        Span<double> re = vectorsRe.Values;
        Span<double> im = vectorsIm.Values;
        for (int mode = 0; mode < size; mode++)
        {
            int at = (int)origins.Values[mode * width + lane] * size * width + lane;
            for (int i = 0; i < size; i++, at += width)
                vectors[mode * size + i] = new(re[at], im[at]);
        }
    }
}
