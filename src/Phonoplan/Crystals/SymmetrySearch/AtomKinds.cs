using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>Says which atoms of a crystal a symmetry operation may exchange.</summary>
internal sealed class AtomKinds
{
    private readonly int[] kinds;
    private readonly ImmutableArray<Atom> atoms;
    private readonly double momentTolerance;

    private AtomKinds(Crystal crystal)
    {
        atoms = crystal.Atoms;
        kinds = new int[crystal.Count];
    }

    private AtomKinds(Crystal crystal, double tolerance, bool byMass, bool byLabel, bool mayReverse)
        : this(crystal)
    {
        momentTolerance = GeometryTolerances.SameMoment(tolerance);
        var examples = new List<Atom>();
        for (int i = 0; i < kinds.Length; i++)
        {
            var atom = atoms[i];
            kinds[i] = examples.FindIndex(other =>
                other.Element == atom.Element
                && (!byMass || Math.Abs(other.Mass - atom.Mass) < GeometryTolerances.SameMass)
                && (!byLabel || other.Label == atom.Label)
            );
            if (kinds[i] < 0)
            {
                kinds[i] = examples.Count;
                examples.Add(atom);
            }

            IsMagnetic |= atom.Moment is { Vector.MaxAbs: > 0 };
        }

        TranslationsMayReverseMoments = mayReverse;
    }

    public bool IsMagnetic { get; }

    /// <summary>Whether a translation that reverses every moment counts. Phonons do not notice time reversal.</summary>
    public bool TranslationsMayReverseMoments { get; }

    public int this[int atom] => kinds[atom];

    /// <summary>
    /// For distances, to which all atoms are alike. For every other purpose elements and moments count.
    /// </summary>
    public static AtomKinds ForPlaces(Crystal crystal) => new(crystal);

    /// <summary>For forces and charges, which do not depend on the nuclear masses.</summary>
    public static AtomKinds ForForces(Crystal crystal, double tolerance) =>
        new(crystal, tolerance, byMass: false, byLabel: false, mayReverse: true);

    /// <summary>For frequencies and eigenvectors, which do.</summary>
    public static AtomKinds ForModes(Crystal crystal, double tolerance) =>
        new(crystal, tolerance, byMass: true, byLabel: false, mayReverse: true);

    /// <summary>
    /// For cells that are written out or folded, in which an atom must be an exact copy of the one it stands for.
    /// </summary>
    public static AtomKinds ForCells(Crystal crystal, double tolerance) =>
        new(crystal, tolerance, byMass: true, byLabel: true, mayReverse: false);

    /// <summary>For naming the space group of a structure, whose lattice is that of its magnetic order.</summary>
    public static AtomKinds ForStructures(Crystal crystal, double tolerance) =>
        new(crystal, tolerance, byMass: false, byLabel: false, mayReverse: false);

    /// <summary>
    /// Whether a Cartesian rotation, times the sign of time, takes the moment of one atom to that of another.
    /// </summary>
    public bool MomentsMatch(int from, int to, Mat3 rotation, int timeSign)
    {
        Vec3 moment = atoms[from].Moment?.Vector ?? default;
        Vec3 target = atoms[to].Moment?.Vector ?? default;
        if (atoms[from].Moment is { IsCollinear: false })
            moment = Math.Sign(rotation.Determinant) * (rotation * moment);
        return (timeSign * moment - target).MaxAbs < momentTolerance;
    }
}
