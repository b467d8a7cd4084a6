using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Phonoplan.Numerics;

namespace Phonoplan.Tests.Numerics;

public class EigenBatchTests
{
    [Test]
    public void EveryLane_SolvesItsOwnMatrix([Values(1, 2, 3, 6, 17, 30)] int n, [Values(1, 4, 8)] int lanes)
    {
        int width = lanes == 4 ? System.Numerics.Vector<double>.Count : lanes;
        for (int first = 0; first < 8; first += width)
        {
            var matrices = Enumerable.Range(first, width).Select(kind => Sample(n, kind)).ToArray();
            var batch = new EigenBatch(n, width, withVectors: true);
            for (int lane = 0; lane < width; lane++)
                batch.SetMatrix(lane, matrices[lane].ToRowMajorArray());
            if (lanes == 1)
                batch.Solve<Lanes1>();
            else if (lanes == 4)
                batch.Solve<LanesN>();
            else
                batch.Solve<Lanes8>();
            for (int lane = 0; lane < width; lane++)
            {
                var vectors = new Complex[n * n];
                batch.GetVectors(lane, vectors);
                AssertSolves(matrices[lane], [.. batch.Values.ToArray().Where((_, i) => i % width == lane)], vectors);
            }
        }
    }

    [Test]
    public void HermitianEigen_AgreesWithMathNet() =>
        Gen.Select(Gen.Int[1, 12], Gen.Int[0, 10_000])
            .ForSeeded(
                (n, seed) =>
                {
                    var (matrix, values) = (Sample(n, 8 * seed), new double[n]);
                    HermitianEigen.Solve(matrix.ToRowMajorArray(), values);
                    Assert.That(
                        values,
                        Is.EqualTo(matrix.Evd(Symmetricity.Hermitian).EigenValues.Select(value => value.Real).Order())
                            .Within(1e-12)
                    );
                },
                count: 40
            );

    [Test]
    public void RealMatrix_GetsRealVectors()
    {
        var vectors = new Complex[25];
        HermitianEigen.Solve(Sample(5, 0).Map(x => new Complex(x.Real, 0)).ToRowMajorArray(), new double[5], vectors);
        Assert.That(vectors.Select(x => x.Imaginary), Is.All.Zero);
    }

    [Test]
    public void LaneMath_MatchesTheRuntime()
    {
        var buffer = new LaneBuffer(3, 8);
        for (double x = -40; x < 40; x += 0.0371)
        {
            var lanes = buffer.As<Lanes8>();
            LaneMath.CosSinTurns(x, out lanes[0], out lanes[1]);
            lanes[2] = LaneMath.Exp<Lanes8>(x);
            double[] ours = [buffer.Values[0], buffer.Values[8], buffer.Values[16] / Math.Exp(x)];
            Assert.That(ours, Is.EqualTo(new[] { double.CosPi(2 * x), double.SinPi(2 * x), 1 }).Within(3e-15)); // A dozen units in the last place.
        }
    }

    // Backward stability: residuals are a few n ε times the norm.
    private static void AssertSolves(Matrix<Complex> matrix, double[] values, Complex[] vectors)
    {
        int n = values.Length;
        var columns = Matrix<Complex>.Build.Dense(n, n, vectors);
        var residual =
            matrix * columns - columns * Matrix<Complex>.Build.Diagonal([.. values.Select(value => (Complex)value)]);
        Assert.That(values, Is.Ordered);
        Assert.That(residual.FrobeniusNorm(), Is.LessThanOrEqualTo(1e-15 * n * matrix.FrobeniusNorm()));
        Assert.That(
            (columns.ConjugateTranspose() * columns - Matrix<Complex>.Build.DenseIdentity(n)).FrobeniusNorm(),
            Is.LessThan(2e-15 * n)
        );
    }

    // Eight kinds, so that neighbouring lanes converge at very different times.
    private static Matrix<Complex> Sample(int n, int seed)
    {
        var random = new Random(seed);
        var raw = Matrix<Complex>.Build.Dense(n, n, (_, _) =>
            new(random.NextDouble() - 0.5, random.NextDouble() - 0.5)
        );
        var (dense, unitary) = (raw + raw.ConjugateTranspose(), raw.QR().Q);
        Matrix<Complex> WithValues(Func<int, double> value) =>
            unitary * Matrix<Complex>.Build.DenseDiagonal(n, n, i => value(i)) * unitary.ConjugateTranspose();
        return (seed % 8) switch
        {
            0 => dense,
            1 => dense * 0,
            2 => dense.MapIndexed((i, j, x) => i == j ? x : 0),
            3 => WithValues(i => i / 3),
            4 => dense.MapIndexed((i, j, x) => i % 3 == j % 3 ? x : 0),
            5 => WithValues(i => Math.Pow(-0.1, i)),
            6 => dense.MapIndexed((i, j, _) => Math.Abs(i - j) == 1 ? Complex.One : 0),
            _ => dense * 1e-30,
        };
    }
}
