using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Models;

/// <summary>
/// One pair potential between all atoms, whatever their elements, brought smoothly to zero at a cutoff.
/// </summary>
/// <remarks>
/// E = Σ_pairs V(r) S(t). S is 1 up to 0.8 of the cutoff; from there t runs from 0 to 1 and S = 1 − 35t⁴ + 84t⁵ −
/// 70t⁶ + 20t⁷. Three derivatives of S vanish at both ends, so force constants are continuous up to the third order.
/// </remarks>
public sealed class PairPotential : IForceModel
{
    private const double TaperStart = 0.8;

    private readonly Func<double, (double Value, double Slope)> potential;
    private readonly double cutoff;

    private PairPotential(double cutoff, Func<double, (double Value, double Slope)> potential)
    {
        this.cutoff = Parameter.Positive(cutoff, "cutoff");
        this.potential = potential;
    }

    /// <summary>V(r) = 4ε [(σ/r)¹² − (σ/r)⁶].</summary>
    /// <param name="epsilon">The depth ε of the well, in eV.</param>
    /// <param name="sigma">The distance σ at which V is zero, in Å.</param>
    /// <param name="cutoff">In Å.</param>
    public static PairPotential LennardJones(double epsilon, double sigma, double cutoff)
    {
        Parameter.Positive(epsilon, "depth ε");
        Parameter.Positive(sigma, "length σ");
        return new(cutoff, r =>
        {
            double square = sigma * sigma / (r * r);
            double sixth = square * square * square;
            return (4 * epsilon * sixth * (sixth - 1), -24 * epsilon * sixth * (2 * sixth - 1) / r);
        });
    }

    /// <summary>V(r) = D [exp(−2α(r − r₀)) − 2 exp(−α(r − r₀))].</summary>
    /// <param name="depth">The depth D of the well, in eV.</param>
    /// <param name="alpha">Its inverse width α, in 1/Å.</param>
    /// <param name="bondLength">The distance r₀ of its minimum, in Å.</param>
    /// <param name="cutoff">In Å.</param>
    public static PairPotential Morse(double depth, double alpha, double bondLength, double cutoff)
    {
        Parameter.Positive(depth, "depth D");
        Parameter.Positive(alpha, "inverse width α");
        Parameter.Positive(bondLength, "bond length");
        return new(cutoff, r =>
        {
            double decay = Math.Exp(-alpha * (r - bondLength));
            return (depth * decay * (decay - 2), -2 * alpha * depth * decay * (decay - 1));
        });
    }

    /// <inheritdoc/>
    public ForceResult Evaluate(Crystal structure)
    {
        var neighbours = new NeighbourList(structure, cutoff);
        var forces = new Vec3[structure.Count];
        double energy = 0.0;
        for (int atom = 0; atom < structure.Count; atom++)
        {
            foreach (var (_, offset, distance) in neighbours[atom])
            {
                var (value, slope) = Tapered(distance);
                energy += 0.5 * value;
                forces[atom] += slope / distance * offset;
            }
        }

        return new([.. forces], energy);
    }

    private (double Value, double Slope) Tapered(double r)
    {
        var (value, slope) = potential(r);
        double width = (1 - TaperStart) * cutoff;
        double t = (r - TaperStart * cutoff) / width;
        if (t <= 0)
            return (value, slope);
        double taper = 1 - t * t * t * t * (35 - t * (84 - t * (70 - 20 * t)));
        double bump = t * (1 - t);
        // dS/dt = −140 t³(1 − t)³.
        return (value * taper, slope * taper - value * 140 * bump * bump * bump / width);
    }
}
