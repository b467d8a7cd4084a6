using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>One supercell of a dataset: which atoms were moved and, once computed, the response.</summary>
/// <param name="Moves">One move for a systematic harmonic displacement, two for a pair (the same atom may move twice),
/// and one per atom for a random displacement.</param>
public sealed record DisplacedCell(ImmutableArray<Displacement> Moves)
{
    /// <summary>The Cartesian force on each atom, in eV/Å; empty until computed.</summary>
    public ImmutableArray<Vec3> Forces { get; init; } = [];

    /// <summary>The total energy of the supercell, in eV, if known.</summary>
    public double? Energy { get; init; }

    /// <summary>A supercell in which every atom is moved.</summary>
    public static DisplacedCell FromVectors(IEnumerable<Vec3> vectors) =>
        new([.. vectors.Select((vector, atom) => new Displacement(atom, vector))]);

    /// <summary>The displacement of every atom, in Å.</summary>
    public Vec3[] ToVectors(int atomCount)
    {
        var vectors = new Vec3[atomCount];
        foreach (var (atom, vector) in Moves)
        {
            if (atom < 0 || atom >= atomCount)
                throw new ArgumentOutOfRangeException(
                    nameof(atomCount),
                    atomCount,
                    $"The atom with index {atom} moves."
                );
            vectors[atom] += vector;
        }

        return vectors;
    }
}
