using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// The dipole-dipole term that q2r.x subtracts from the dynamical matrices before it transforms them.
/// </summary>
/// <remarks>
/// Φ(a, b) = (4π e²/V) Σ_K (K·Z_a)(K·Z_b)ᵀ exp(−KεK/4α) cos(2π K·(r_a − r_b)) / KεK, where K ≠ 0 runs over the
/// reciprocal lattice of the supercell, of volume V, up to KεK/4α = 14. The on-site blocks keep the sum rule. This is
/// the program's own truncation, not the whole Ewald sum.
/// </remarks>
internal sealed class RigidIonTerm
{
    private const double LargestExponent = 14;
    private const double MostTerms = 2e10;

    private readonly CellSet cells;
    private readonly BornCharges born;
    private readonly double alpha;
    private readonly Int3 reach;

    /// <summary>The Ewald parameter α is in 1/Å², for wave vectors without the factor 2π.</summary>
    public RigidIonTerm(CellSet cells, BornCharges born, double alpha)
    {
        this.cells = cells;
        this.born = born;
        this.alpha = alpha;
        var vectors = cells.Supercell.Lattice.Vectors;
        var inverse = born.Dielectric.Inverse();

        // The extent of the ellipsoid KεK = 56α along each axis. q2r.x does not sum along an axis that has one q-point.
        double Reach(int axis) =>
            cells.SupercellMatrix[axis, axis] == 1
                ? 0
                : Math.Sqrt(4 * alpha * LargestExponent * vectors[axis].Dot(inverse * vectors[axis]));
        var extent = new Vec3(Reach(0), Reach(1), Reach(2));
        double waves = (2 * extent.X + 1) * (2 * extent.Y + 1) * (2 * extent.Z + 1);
        bool isFeasible = alpha > 0 && waves * cells.Primitive.Count * cells.Supercell.Count < MostTerms;
        if (!isFeasible)
            throw new RefusalException(
                "the dipole sum for this dielectric tensor and Ewald parameter has no end, or is past the limit.",
                "check them, or run q2r.x without Born charges."
            );
        reach = new((int)extent.X, (int)extent.Y, (int)extent.Z);
    }

    /// <summary>Adds the term to compact force constants, in eV/Å².</summary>
    public void AddTo(double[] constants)
    {
        int count = cells.Supercell.Count;
        var term = new Mat3[cells.Primitive.Count * count];
        var phases = new Complex[count];
        foreach (var (index, k, weight) in Waves())
        {
            for (int atom = 0; atom < count; atom++)
            {
                double angle = 2 * Math.PI * cells.Supercell.Atoms[atom].Position.Dot(index);
                phases[atom] = Complex.FromPolarCoordinates(1, angle);
            }
            Vec3[] dipoles = [.. born.Charges.Select(charge => k * charge)];
            for (int b = 0; b < dipoles.Length; b++)
            {
                var origin = weight * Complex.Conjugate(phases[cells.Representatives[b]]);
                for (int atom = 0; atom < count; atom++)
                {
                    double amplitude = (phases[atom] * origin).Real;
                    term[b * count + atom] += Mat3.Outer(amplitude * dipoles[b], dipoles[cells.PrimitiveOf(atom)]);
                }
            }
        }

        for (int b = 0; b < cells.Primitive.Count; b++)
        {
            var rowSum = term.Skip(b * count).Take(count).Aggregate((sum, block) => sum + block);
            term[b * count + cells.Representatives[b]] -= rowSum;
            for (int at = b * count; at < (b + 1) * count; at++)
                (Mat3.From(constants.AsSpan(9 * at)) + term[at]).CopyTo(constants.AsSpan(9 * at));
        }
    }

    private IEnumerable<(Int3 Index, Vec3 K, double Weight)> Waves()
    {
        var lattice = cells.Supercell.Lattice;
        double prefactor = 4 * Math.PI * Units.CoulombEvAngstrom / lattice.Volume;
        for (int x = -reach.X; x <= reach.X; x++)
        {
            for (int y = -reach.Y; y <= reach.Y; y++)
            {
                for (int z = -reach.Z; z <= reach.Z; z++)
                {
                    var k = new Vec3(x, y, z) * lattice.Reciprocal;
                    double screened = k.Dot(born.Dielectric * k);
                    double exponent = screened / (4 * alpha);
                    if (screened > 0 && exponent < LargestExponent)
                        yield return (new(x, y, z), k, prefactor * Math.Exp(-exponent) / screened);
                }
            }
        }
    }
}
