using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>The parts into which a projected density of states divides each mode.</summary>
public sealed class Projection
{
    private Projection(ImmutableArray<Vec3> directions) => Directions = directions;

    /// <summary>One curve for each primitive atom, weighted by |e_i|².</summary>
    public static Projection Atoms { get; } = new([]);

    /// <summary>Three curves for each primitive atom: its motion along x, y and z.</summary>
    public static Projection Axes { get; } = new([Vec3.Unit(0), Vec3.Unit(1), Vec3.Unit(2)]);

    /// <summary>
    /// The Cartesian unit vectors, of which each atom has one curve each; none for <see cref="Atoms"/>.
    /// </summary>
    public ImmutableArray<Vec3> Directions { get; }

    /// <summary>One curve for each primitive atom: its motion along a Cartesian direction of any length.</summary>
    /// <exception cref="RefusalException">The direction is zero.</exception>
    public static Projection Along(Vec3 direction)
    {
        if (!(direction.Length > 0 && double.IsFinite(direction.Length)))
            throw new RefusalException(
                $"the projection direction {direction} points nowhere.",
                "give three numbers that are not all zero."
            );
        return new([direction / direction.Length]);
    }
}
