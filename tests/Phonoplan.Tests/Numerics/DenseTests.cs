using Phonoplan.Numerics;

namespace Phonoplan.Tests.Numerics;

/// <summary>Tolerances allow rounding only: sums of at most 800 terms of size 1.</summary>
[TestFixture(false)]
[TestFixture(true)]
public sealed class DenseTests(bool openBlas)
{
    [SetUp]
    public void ChooseThePath()
    {
        DenseBlas.Use = openBlas ? BlasUse.Always : BlasUse.Never;
        if (openBlas && DenseBlas.For(faster: true) is null)
            throw Outside.Missing("OpenBLAS is not installed");
    }

    [TearDown]
    public void ForgetThePath() => DenseBlas.Use = BlasUse.WhereFaster;

    [TestCase(1, 1, 1)]
    [TestCase(5, 1, 7)]
    [TestCase(1, 9, 3)]
    [TestCase(4, 6, 1)]
    [TestCase(33, 50, 700)]
    [TestCase(790, 205, 9)]
    [TestCase(3100, 3, 2)]
    public void Product_MatchesThePlainSumInEveryLayout(int m, int n, int k)
    {
        foreach (var a in new[] { Sample(m, k), Sample(k, m).T })
        foreach (var b in new[] { Sample(k, n), Sample(n, k).T })
        {
            DenseView c = Sample(m + 1, n + 2).Block(1, 1, m, n),
                before = Sample(m + 1, n + 2).Block(1, 1, m, n);
            Dense.AddProduct(-2, a, b, c);
            Assert.That(Largest(m, n, (i, j) => c[i, j] - before[i, j] + 2 * Entry(a, b, i, j)), Is.LessThan(1e-12));
        }
    }

    [TestCase(1, 4)]
    [TestCase(61, 330)]
    [TestCase(800, 3)]
    public void Gram_FillsTheLowerTriangleOnly(int n, int rows)
    {
        DenseView a = Sample(rows, n),
            c = DenseView.Zeros(n, n);
        Dense.AddGram(a, c);
        Assert.That(Largest(n, n, (i, j) => c[i, j] - (j <= i ? Entry(a.T, a, i, j) : 0)), Is.LessThan(1e-12));
    }

    [TestCase(1)]
    [TestCase(25)]
    [TestCase(301)]
    public void Cholesky_SolvesAPositiveSystem(int n)
    {
        DenseView a = Gram(n, 2 * n),
            l = Gram(n, 2 * n),
            x = Sample(n, 1),
            b = Dense.Multiply(a, x);
        Assert.That(Dense.TryCholesky(l));
        Dense.SolveCholesky(l, b.Data);
        Assert.That(b.Data, Is.EqualTo(x.Data).Within(1e-12));
        Assert.That(Largest(n, n, (i, j) => j > i ? l[i, j] - a[i, j] : 0), Is.Zero);
    }

    [Test]
    public void Cholesky_ReportsASingularMatrix() =>
        Assert.That(Dense.TryCholesky(Gram(90, 70), smallestPivot: 1e-8), Is.False);

    [TestCase(1, 1)]
    [TestCase(2, 2)]
    [TestCase(9, 0)]
    [TestCase(70, 5)]
    [TestCase(131, 131)]
    public void Eigenvectors_AreOrthonormalAndDiagonalise(int n, int rank)
    {
        DenseView Indefinite()
        {
            var matrix = Gram(n, rank);
            for (int i = 0; i < n; i++)
                matrix[i, i] -= 3;
            return matrix;
        }

        var (values, v) = Dense.Eigen(Indefinite());
        var va = Dense.Multiply(v, Indefinite());
        Assert.That(values, Is.Ordered);
        Assert.That(Dense.Eigenvalues(Indefinite()), Is.EqualTo(values).Within(1e-11));
        Assert.That(Largest(n, n, (i, j) => Entry(v, v.T, i, j) - (i == j ? 1 : 0)), Is.LessThan(1e-13));
        Assert.That(Largest(n, n, (i, j) => va[i, j] - values[i] * v[i, j]), Is.LessThan(1e-11));
    }

    [Test]
    public void Results_DoNotDependOnTheThreadCount()
    {
        double[] On(int threads) =>
            Task.Run(() =>
            {
                Workers.Count = threads;
                var a = Gram(500, 600);
                return Dense.TryCholesky(a) ? a.Data : [];
            }).Result;
        Assert.That(On(1).SequenceEqual(On(3)));
    }

    private static DenseView Sample(int rows, int columns)
    {
        var random = new Random(rows + 1000 * columns);
        return new([.. Enumerable.Range(0, rows * columns).Select(_ => 2 * random.NextDouble() - 1)], rows, columns);
    }

    private static DenseView Gram(int n, int rows)
    {
        var gram = DenseView.Zeros(n, n);
        Dense.AddGram(Sample(rows, n), gram);
        Dense.Mirror(gram);
        return gram;
    }

    private static double Entry(DenseView a, DenseView b, int i, int j)
    {
        double sum = 0;
        for (int k = 0; k < a.Columns; k++)
            sum += a[i, k] * b[k, j];
        return sum;
    }

    private static double Largest(int rows, int columns, Func<int, int, double> error) =>
        Enumerable.Range(0, rows * columns).Select(k => Math.Abs(error(k / columns, k % columns))).Aggregate(Math.Max);
}
