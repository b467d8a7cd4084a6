using BenchmarkDotNet.Attributes;
using Phonoplan.Numerics;

namespace Phonoplan.Benchmarks;

/// <summary>The managed kernels beside OpenBLAS, on matrices of order 1536.</summary>
public class DenseBenchmarks
{
    private const int Order = 1536;

    private readonly DenseView matrix = new(
        [.. Enumerable.Range(0, Order * Order).Select(k => Math.Sin((double)k * k))],
        Order,
        Order
    );

    [Params(false, true)]
    public bool OpenBlas { get; set; }

    [Benchmark]
    public double Product() => Dense.Multiply(Choose(), matrix.T)[0, 0];

    [Benchmark]
    public bool GramAndCholesky()
    {
        var gram = DenseView.Zeros(Order, Order);
        Dense.AddGram(Choose(), gram);
        return Dense.TryCholesky(gram);
    }

    [Benchmark]
    public double[] Eigenvectors() => Dense.Eigen(new([.. Choose().Data], Order, Order)).Values;

    private DenseView Choose()
    {
        DenseBlas.Use = OpenBlas ? BlasUse.Always : BlasUse.Never;
        return matrix;
    }
}
