using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>As much of a structure as an output file prints.</summary>
public sealed record ReportedGeometry
{
    /// <summary>In Å. Positions are taken to be this uncertain even when a file prints every digit.</summary>
    internal const double FinestResolution = 2e-5;

    /// <summary>The lattice, if the file gives one.</summary>
    public Lattice? Lattice { get; init; }

    /// <summary>The Cartesian positions, in Å; empty if the file gives none.</summary>
    public ImmutableArray<Vec3> Positions { get; init; } = [];

    /// <summary>The species of each atom, as an element symbol or a label; empty if the file names none.</summary>
    public ImmutableArray<string> Labels { get; init; } = [];

    /// <summary>How far, in Å, the rounding in the file can move a position.</summary>
    public double Resolution { get; init; } = FinestResolution;

    /// <summary>Whether the program may have shifted all atoms by one vector, keeping the first atom first.</summary>
    public bool OriginMayMove { get; init; }

    /// <summary>
    /// Whether the file may list only one atom of each set that the symmetry of the displaced cell makes equivalent.
    /// </summary>
    public bool OmitsEquivalentAtoms { get; init; }

    /// <summary>The geometry of a file that prints a whole structure.</summary>
    public static ReportedGeometry Of(Crystal crystal) =>
        new()
        {
            Lattice = crystal.Lattice,
            Positions = [.. crystal.Atoms.Select(atom => crystal.Lattice.ToCartesian(atom.Position))],
            Labels = [.. crystal.Atoms.Select(atom => atom.Element.Symbol)],
        };
}
