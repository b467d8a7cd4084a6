using System.Numerics;
using MathNet.Numerics.Integration;

namespace Phonoplan.Numerics;

/// <summary>Math.NET's Gauss-Legendre rules on the interval from −1 to 1.</summary>
internal static class GaussLegendre
{
    // Math.NET has full-precision tables for these sizes and for powers of two. It iterates others only to 10⁻¹⁰.
    private const int FewestTabulated = 2;
    private const int MostTabulatedInTurn = 20;

    /// <summary>A rule that integrates every polynomial up to a degree exactly.</summary>
    public static (double[] Nodes, double[] Weights) ExactTo(int degree)
    {
        // A rule of n nodes is exact up to the degree 2n − 1.
        int count = Math.Max(degree / 2 + 1, FewestTabulated);
        if (count > MostTabulatedInTurn)
            count = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        var rule = new GaussLegendreRule(-1, 1, count);
        return (rule.Abscissas, rule.Weights);
    }
}
