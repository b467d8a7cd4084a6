using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Models;

/// <summary>Springs between the sites of a reference crystal, exactly harmonic at any amplitude.</summary>
/// <remarks>
/// E = ½ Σ_bonds k [e·(u_j − u_i)]², where u is the displacement from the reference and e the unit vector along the
/// bond there. With one atom of mass m per cell the dynamical matrix is D(q) = Σ_R k (1 − cos 2πq·R) e eᵀ / m, over all
/// neighbours R.
/// </remarks>
public sealed class CentralSprings : IForceModel
{
    // In Å: the lattice of a structure that went through a file of six decimals is still the same.
    private const double SameLattice = 1e-5;

    private readonly Crystal reference;
    private readonly Spring[] springs;

    /// <summary>Joins every pair of sites closer than the cutoff by the same spring.</summary>
    /// <param name="reference">
    /// The structure at rest: the supercell itself, when supercells are to be evaluated.
    /// </param>
    /// <param name="cutoff">In Å. It should fall between two shells of neighbours.</param>
    /// <param name="stiffness">The spring constant k, in eV/Å².</param>
    public CentralSprings(Crystal reference, double cutoff, double stiffness)
        : this(reference, cutoff, _ => stiffness) { }

    /// <summary>Joins every pair of sites closer than the cutoff by a spring that depends on its length.</summary>
    /// <param name="reference">
    /// The structure at rest: the supercell itself, when supercells are to be evaluated.
    /// </param>
    /// <param name="cutoff">In Å. It should fall between two shells of neighbours.</param>
    /// <param name="stiffness">
    /// The spring constant k in eV/Å², given the length of the bond in Å. A negative one gives an unstable crystal.
    /// </param>
    public CentralSprings(Crystal reference, double cutoff, Func<double, double> stiffness)
    {
        var neighbours = new NeighbourList(reference, cutoff);
        var found = new List<Spring>();
        for (int atom = 0; atom < reference.Count; atom++)
        {
            foreach (var (other, offset, distance) in neighbours[atom])
            {
                if (other > atom)
                    found.Add(new(atom, other, offset / distance, Parameter.Finite(stiffness(distance), "stiffness")));
            }
        }

        this.reference = reference;
        springs = [.. found];
    }

    /// <summary>Evaluates the reference with its atoms moved, each by less than half of the cell.</summary>
    /// <exception cref="RefusalException">
    /// The structure has another lattice or other atoms than the reference.
    /// </exception>
    public ForceResult Evaluate(Crystal structure)
    {
        var displacements = DisplacementsOf(structure);
        var forces = new Vec3[structure.Count];
        double energy = 0.0;
        foreach (var (first, second, direction, stiffness) in springs)
        {
            double stretch = direction.Dot(displacements[second] - displacements[first]);
            energy += 0.5 * stiffness * stretch * stretch;
            forces[first] += stiffness * stretch * direction;
            forces[second] -= stiffness * stretch * direction;
        }

        return new([.. forces], energy);
    }

    private Vec3[] DisplacementsOf(Crystal structure)
    {
        bool hasOtherLattice = (structure.Lattice.Vectors - reference.Lattice.Vectors).MaxAbs > SameLattice;
        bool hasSameAtoms = structure.Atoms.SequenceEqual(reference.Atoms, (a, b) => a.Element == b.Element);
        if (hasOtherLattice || !hasSameAtoms)
            throw new RefusalException(
                $"the structure ({structure.Formula}) differs in its lattice or atoms "
                    + $"from the reference of the springs ({reference.Formula}).",
                "make the springs from the undisplaced supercell."
            );
        var compact = reference.Lattice.Reduce();
        Vec3 Displacement(Atom moved, Atom site)
        {
            var step = reference.Lattice.ToCartesian(moved.Position - site.Position);
            return compact.ToCartesian(compact.ToReduced(step).Centre());
        }

        return [.. structure.Atoms.Zip(reference.Atoms, Displacement)];
    }

    private readonly record struct Spring(int First, int Second, Vec3 Direction, double Stiffness);
}
