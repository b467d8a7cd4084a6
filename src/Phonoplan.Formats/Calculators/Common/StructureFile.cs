using Phonoplan.Crystals;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// A structure as read from a calculator's file, with what that calculator's writer carries over to supercells.
/// </summary>
/// <param name="Path">The file.</param>
/// <param name="Crystal">The structure.</param>
public sealed record StructureFile(string Path, Crystal Crystal)
{
    /// <summary>What the user should know about how the file was read.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>
    /// Settings that a written input includes: CRYSTAL's TEMPLATE, the namelists after Fleur's atoms, LAMMPS's type
    /// labels, or WIEN2k's mode.
    /// </summary>
    public string? Template { get; init; }

    /// <summary>The species in the file's order, to which the user's other settings refer by number.</summary>
    internal ImmutableArray<Species> Species { get; init; } = [];

    /// <summary>
    /// For each atom, text that goes with it into supercells, such as its initial spin; empty if none has any.
    /// </summary>
    internal ImmutableArray<string?> SiteSettings { get; init; } = [];

    /// <summary>What else the file states, in a type that only its own calculator knows.</summary>
    internal object? Layout { get; init; }
}
