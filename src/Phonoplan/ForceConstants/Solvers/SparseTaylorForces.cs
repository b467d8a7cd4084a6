using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>
/// The misfit of supercells in which few atoms move. Each move, or pair of moves, meets one row of the constants.
/// </summary>
internal sealed class SparseTaylorForces(SupercellGroup group, DisplacementSet data) : ITaylorForces
{
    public const int MostMoves = 4;

    private readonly Displacement[][] moves =
    [
        .. data.Cells.Select(cell => cell.Moves.Where(move => move.Vector != default).ToArray()),
    ];

    public double AddGradient(
        double[] harmonic,
        double[] cubic,
        bool withData,
        double[] harmonicGradient,
        double[] cubicGradient
    )
    {
        var misfit = new Vec3[data.AtomCount];
        double squared = 0;
        for (int s = 0; s < moves.Length; s++)
        {
            if (withData)
                data.Cells[s].Forces.CopyTo(misfit);
            else
                Array.Clear(misfit);
            Visit(moves[s], harmonic, cubic, misfit, transposed: false);
            Visit(moves[s], harmonicGradient, cubicGradient, misfit, transposed: true);
            foreach (var r in misfit)
                squared += r.Dot(r);
        }

        return squared;
    }

    private void Visit(Displacement[] moved, double[] harmonic, double[] cubic, Vec3[] misfit, bool transposed)
    {
        int count = misfit.Length;
        Span<double> weights = stackalloc double[9];
        foreach (var (atom, u) in moved)
        {
            int p = group.Cells.PrimitiveOf(atom);
            int[] relative = group.RelativeTo(atom);
            Contract(harmonic.AsSpan(9 * p * count, 9 * count), [u.X, u.Y, u.Z], relative, misfit, transposed);
            if (cubic.Length == 0)
                continue;
            foreach (var (other, v) in moved)
            {
                Mat3.Outer(0.5 * u, v).CopyTo(weights);
                Contract(
                    cubic.AsSpan(27 * (p * count + relative[other]) * count, 27 * count),
                    weights,
                    relative,
                    misfit,
                    transposed
                );
            }
        }
    }

    // r_iγ += Σ_w weight_w row[i, w, γ], or its transpose.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Contract(
        Span<double> row,
        ReadOnlySpan<double> weights,
        int[] relative,
        Vec3[] misfit,
        bool transposed
    )
    {
        var vectors = MemoryMarshal.Cast<double, Vec3>(row);
        for (int w = 0, stride = weights.Length; w < stride; w++)
        {
            double weight = weights[w];
            if (transposed)
                for (int i = 0; i < misfit.Length; i++)
                    AddScaled(ref vectors[stride * relative[i] + w], weight, misfit[i]);
            else
                for (int i = 0; i < misfit.Length; i++)
                    AddScaled(ref misfit[i], weight, vectors[stride * relative[i] + w]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(ref Vec3 sum, double factor, in Vec3 term) =>
        sum = new(sum.X + factor * term.X, sum.Y + factor * term.Y, sum.Z + factor * term.Z);
}
