using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Models;

/// <summary>The three-body potential of Stillinger and Weber (1985) for a tetrahedral element.</summary>
/// <remarks>
/// E = Σ_pairs εA [B (σ/r)⁴ − 1] exp(σ/(r − aσ)) + Σ_i Σ_{j&lt;k} ελ (cos θ_jik + ⅓)² g(r_ij) g(r_ik),
/// where g(r) = exp(γσ/(r − aσ)). Both terms vanish with all their derivatives at r = aσ.
/// </remarks>
public sealed class StillingerWeber : IForceModel
{
    private const double A = 7.049556277;
    private const double B = 0.6022245584;
    private const double CutoffInSigma = 1.8;
    private const double Gamma = 1.2;

    private readonly string symbol;
    private readonly double epsilon;
    private readonly double sigma;
    private readonly double lambda;
    private readonly double cutoff;

    private StillingerWeber(string symbol, double epsilon, double sigma, double lambda)
    {
        this.symbol = symbol;
        this.epsilon = epsilon;
        this.sigma = sigma;
        this.lambda = lambda;
        cutoff = CutoffInSigma * sigma;
    }

    /// <summary>
    /// Silicon with ε = 2.1683 eV, σ = 2.0951 Å and λ = 21, as in LAMMPS's Si.sw. Diamond is at rest at a = 5.43095 Å.
    /// </summary>
    public static StillingerWeber Silicon { get; } = new("Si", 2.1683, 2.0951, 21);

    /// <inheritdoc/>
    /// <exception cref="RefusalException">The structure holds another element.</exception>
    public ForceResult Evaluate(Crystal structure)
    {
        if (structure.Atoms.FirstOrDefault(a => a.Element.Symbol != symbol) is { } stranger)
            throw new RefusalException(
                $"the Stillinger-Weber parameters are for {symbol}, but the structure holds {stranger.Element.Symbol}.",
                "use another force model."
            );
        var neighbours = new NeighbourList(structure, cutoff);
        var forces = new Vec3[structure.Count];
        double energy = 0.0;
        var bonds = new List<Bond>();
        for (int atom = 0; atom < structure.Count; atom++)
        {
            bonds.Clear();
            foreach (var (other, offset, distance) in neighbours[atom])
            {
                double gap = distance - cutoff;
                if (gap >= 0)
                    continue; // A square root can round up to the cutoff.
                double decay = Math.Exp(Gamma * sigma / gap);
                double decayRate = -Gamma * sigma / (gap * gap);
                var bond = new Bond(other, offset / distance, distance, decay, decayRate);
                energy += AddStretch(atom, bond, forces);
                foreach (var earlier in bonds)
                    energy += AddBend(atom, earlier, bond, forces);
                bonds.Add(bond);
            }
        }

        return new([.. forces], energy);
    }

    // The share of one end of a bond: its force, and half of the energy.
    private double AddStretch(int atom, in Bond bond, Vec3[] forces)
    {
        double gap = bond.Length - cutoff;
        double square = sigma * sigma / (bond.Length * bond.Length);
        double repulsion = B * square * square;
        double scale = epsilon * A * Math.Exp(sigma / gap);
        double energy = scale * (repulsion - 1);
        forces[atom] -= (4 * scale * repulsion / bond.Length + energy * sigma / (gap * gap)) * bond.Direction;
        return 0.5 * energy;
    }

    private double AddBend(int atom, in Bond first, in Bond second, Vec3[] forces)
    {
        double cosine = first.Direction.Dot(second.Direction);
        double bend = cosine + 1.0 / 3;
        double scale = epsilon * lambda * first.Decay * second.Decay;
        double energy = scale * bend * bend;
        Vec3 Gradient(in Bond moved, in Bond still) =>
            energy * moved.DecayRate * moved.Direction
            + 2 * scale * bend / moved.Length * (still.Direction - cosine * moved.Direction);

        Vec3 alongFirst = Gradient(first, second);
        Vec3 alongSecond = Gradient(second, first);
        forces[first.Atom] -= alongFirst;
        forces[second.Atom] -= alongSecond;
        forces[atom] += alongFirst + alongSecond;
        return energy;
    }

    // Decay is g(r), and DecayRate is d ln g / dr.
    private readonly record struct Bond(int Atom, Vec3 Direction, double Length, double Decay, double DecayRate);
}
