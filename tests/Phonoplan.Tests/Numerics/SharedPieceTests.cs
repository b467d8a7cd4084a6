using Phonoplan.Numerics;

namespace Phonoplan.Tests.Numerics;

public class SharedPieceTests
{
    [Test]
    public void GaussLegendre_IntegratesPowersToRounding([Values(0, 1, 6, 12, 39, 42, 66)] int degree)
    {
        var (nodes, weights) = GaussLegendre.ExactTo(degree);
        for (int power = 0; power <= degree; power++)
        {
            double sum = nodes.Zip(weights, (node, weight) => weight * Math.Pow(node, power)).Sum();
            Assert.That(sum, Is.EqualTo(power % 2 == 0 ? 2.0 / (power + 1) : 0).Within(2e-15));
        }
    }

    [Test]
    public void NormalVariates_KeepTheirSequenceForASeed()
    {
        var random = new Random(7);
        var twin = new Random(7);
        for (int draw = 0; draw < 100; draw++)
        {
            double radius = Math.Sqrt(-2 * Math.Log(1 - twin.NextDouble()));
            Assert.That(NormalVariates.Next(random), Is.EqualTo(radius * double.CosPi(2 * twin.NextDouble())));
        }
    }

    [Test]
    public void ConjugateGradients_PassANegativeDirectionOnlyIfAllowed([Values] bool isAllowed)
    {
        var solver = new ConjugateGradients(x => [2 * x[0], -3 * x[1]], 10) { AllowsNegativeCurvature = isAllowed };
        var (last, converged) = solver.Solve([2, 6], state => state.SquaredResidual < 1e-24);
        Assert.That(converged, Is.EqualTo(isAllowed));
        if (!isAllowed)
            return;
        Assert.That(last.Solution, Is.EqualTo((double[])[1, -2]).Within(1e-12));
        Assert.That(last.IsPositive, Is.False);
    }
}
