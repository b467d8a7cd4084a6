using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>A lattice and the atoms of one cell, in a fixed order.</summary>
public sealed class Crystal
{
    // Far below the shortest bond (0.74 Å), and far above the rounding in any structure file.
    internal const double ClosestForForces = 0.1;

    // Further out, a reduced coordinate keeps fewer than ten decimals.
    internal const double FarthestCoordinate = 1e6;

    // In Å. One site written twice with four decimals.
    private const double RepeatedAtom = 1e-3;

    /// <summary>Makes a crystal.</summary>
    /// <exception cref="RefusalException">
    /// There are no atoms or too many, or a position or mass is impossible.
    /// </exception>
    public Crystal(Lattice lattice, IEnumerable<Atom> atoms)
    {
        Lattice = lattice;
        Atoms = [.. atoms];
        if (Count == 0 || Count > Limits.Atoms)
            throw new RefusalException(
                $"the cell has {Count} atoms.",
                $"give at least one atom and at most the limit of {Limits.Atoms}."
            );
        for (int i = 0; i < Count; i++)
        {
            if (!(Atoms[i].Position.MaxAbs < FarthestCoordinate))
                throw new RefusalException(
                    $"atom {i + 1} is at {Atoms[i].Position}, nowhere near the cell.",
                    "correct its coordinates."
                );
            if (!(Atoms[i].Mass > 0 && double.IsFinite(Atoms[i].Mass)))
                throw new RefusalException(
                    $"the mass of atom {i + 1} is not a positive number.",
                    "give its mass in amu."
                );
        }
    }

    /// <summary>The lattice.</summary>
    public Lattice Lattice { get; }

    /// <summary>The atoms.</summary>
    public ImmutableArray<Atom> Atoms { get; }

    /// <summary>The number of atoms.</summary>
    public int Count => Atoms.Length;

    /// <summary>The chemical formula of the cell, elements in order of appearance: "Na4Cl4".</summary>
    public string Formula =>
        string.Concat(Atoms.GroupBy(a => a.Element).Select(g => g.Count() == 1 ? g.Key.Symbol : $"{g.Key}{g.Count()}"));

    /// <summary>The Cartesian position of an atom, in Å.</summary>
    public Vec3 CartesianPosition(int atom) =>
        Lattice.ToCartesian(Atoms[Arguments.Index(atom, Count, "atoms")].Position);

    /// <summary>The crystal with each atom moved by a Cartesian vector, in Å.</summary>
    public Crystal Displace(ReadOnlySpan<Vec3> displacements)
    {
        Arguments.RequireLength(displacements.Length, Count, "[atom]", nameof(displacements));
        var moved = Atoms.ToArray();
        for (int i = 0; i < Count; i++)
        {
            if (displacements[i] != default)
                moved[i] = moved[i] with { Position = moved[i].Position + Lattice.ToReduced(displacements[i]) };
        }
        return new(Lattice, moved);
    }

    /// <summary>Refuses a crystal in which two atoms, or an atom and its own image, lie within a distance.</summary>
    /// <param name="closest">
    /// In Å. The default refuses only repeated atoms, since a refined structure may split a site in two.
    /// </param>
    /// <exception cref="RefusalException">They do.</exception>
    public void RequireSeparateAtoms(double closest = RepeatedAtom)
    {
        var shortest = Lattice.Reduce().Lengths;
        if (Math.Min(shortest.X, Math.Min(shortest.Y, shortest.Z)) < 3 * ClosestForForces)
            throw new RefusalException(
                "a lattice vector is so short that atoms overlap their own images.",
                "check the lattice and its unit."
            );
        var sites = new PositionIndex(Lattice, closest, Count);
        for (int i = 0; i < Count; i++)
        {
            int other = sites.Find(Atoms[i].Position);
            if (other >= 0)
                throw new RefusalException(
                    $"atoms {other + 1} ({Atoms[other].Label}) and {i + 1} ({Atoms[i].Label}) overlap: "
                        + FormattableString.Invariant($"they are closer than {closest} Å."),
                    "remove the repeated atom, or check whether the coordinates are reduced or Cartesian."
                );
            sites.Add(Atoms[i].Position);
        }
    }
}
