using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>
/// A molecule, or a supercell that is treated as one: atoms at Cartesian positions, with or without a cell.
/// </summary>
public sealed class Geometry
{
    // Empty space around a molecule, in Å, past the reach of any force model.
    private const double Vacuum = 50;

    /// <summary>Needs at least one atom, finite positions and positive masses.</summary>
    public Geometry(IEnumerable<Nucleus> atoms, Lattice? lattice = null)
    {
        Atoms = [.. atoms];
        Lattice = lattice;
        if (Atoms.IsEmpty)
            throw new RefusalException("the geometry has no atoms.", "give at least one.");
        for (int i = 0; i < Count; i++)
        {
            if (!(Atoms[i].Position.IsFinite && Atoms[i].Mass > 0 && double.IsFinite(Atoms[i].Mass)))
                throw new RefusalException(
                    $"atom {i + 1} has an impossible mass or position.",
                    "give a positive mass and finite coordinates."
                );
        }

        Positions = [.. Atoms.Select(atom => atom.Position)];
        RootMasses = [.. Atoms.SelectMany(atom => Enumerable.Repeat(Math.Sqrt(atom.Mass), 3))];
    }

    /// <summary>The atoms.</summary>
    public ImmutableArray<Nucleus> Atoms { get; }

    /// <summary>The cell, if there is one.</summary>
    public Lattice? Lattice { get; }

    /// <summary>The positions, in Å.</summary>
    public ImmutableArray<Vec3> Positions { get; }

    /// <summary>The number of atoms, N.</summary>
    public int Count => Atoms.Length;

    /// <summary>√m for each of the 3N coordinates.</summary>
    internal double[] RootMasses { get; }

    /// <summary>The atoms and cell of a crystal.</summary>
    public static Geometry Of(Crystal crystal)
    {
        Nucleus NucleusOf(Atom atom, int i) =>
            new(atom.Element, crystal.CartesianPosition(i)) { Mass = atom.Mass, Label = atom.Label };
        return new(crystal.Atoms.Select(NucleusOf), crystal.Lattice);
    }

    /// <summary>The same atoms at other positions, in Å.</summary>
    public Geometry At(ImmutableArray<Vec3> positions)
    {
        RequireOnePerAtom(positions, "positions");
        return new(Atoms.Select((atom, i) => atom with { Position = positions[i] }), Lattice);
    }

    /// <summary>
    /// The periodic structure that a force model takes. A molecule is put in a box with 50 Å of empty space.
    /// </summary>
    public Crystal ToCrystal()
    {
        double side = Vacuum + 2 * Positions.Max(position => (position - Positions[0]).MaxAbs);
        var cell = Lattice ?? new(Mat3.Diagonal(side, side, side));
        Atom InCell(Nucleus atom) =>
            new(atom.Element, cell.ToReduced(atom.Position)) { Mass = atom.Mass, Label = atom.Label };
        return new(cell, Atoms.Select(InCell));
    }

    /// <summary>Σ m r / Σ m of these atoms at some positions, in Å.</summary>
    public Vec3 CentreOfMass(ImmutableArray<Vec3> positions)
    {
        RequireOnePerAtom(positions, "positions");
        var sum = default(Vec3);
        double mass = 0.0;
        for (int i = 0; i < Count; i++)
        {
            sum += Atoms[i].Mass * positions[i];
            mass += Atoms[i].Mass;
        }

        return sum / mass;
    }

    /// <summary>A difference of positions without whole lattice vectors.</summary>
    internal Vec3 Unwrapped(Vec3 difference) =>
        Lattice is null ? difference : difference - Lattice.ToCartesian(Lattice.ToReduced(difference).Round());

    /// <summary>r₀ + scale·d, for a direction d of 3N components.</summary>
    internal ImmutableArray<Vec3> Moved(ReadOnlySpan<double> direction, double scale)
    {
        var moved = ImmutableArray.CreateBuilder<Vec3>(Count);
        for (int i = 0; i < Count; i++)
            moved.Add(Positions[i] + scale * Vec3.From(direction.Slice(3 * i, 3)));
        return moved.MoveToImmutable();
    }

    /// <summary>A vector for each atom as 3N numbers.</summary>
    internal double[] Flatten(ImmutableArray<Vec3> vectors, string what)
    {
        RequireOnePerAtom(vectors, what);
        var flat = new double[3 * Count];
        for (int i = 0; i < Count; i++)
            (flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]) = vectors[i];
        return flat;
    }

    private void RequireOnePerAtom(ImmutableArray<Vec3> vectors, string what)
    {
        if (vectors.Length != Count)
            throw new RefusalException(
                $"there are {what} for {vectors.Length} atoms, but the geometry has {Count}.",
                "use the data of this geometry."
            );
    }
}
