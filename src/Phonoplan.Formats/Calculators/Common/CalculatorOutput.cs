using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>One force calculation, in the atom order and axes of its output file.</summary>
/// <param name="Path">The file.</param>
/// <param name="Forces">The Cartesian forces, in eV/Å.</param>
public sealed record CalculatorOutput(string Path, ImmutableArray<Vec3> Forces)
{
    /// <summary>The total energy in eV, if the file gives one.</summary>
    public double? Energy { get; init; }

    /// <summary>Where the file says that the atoms were.</summary>
    public ReportedGeometry Geometry { get; init; } = new();

    /// <summary>What the user should know about this run.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];
}
