using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Volume;

/// <summary>A thermal_properties.yaml.</summary>
/// <param name="Path">The file.</param>
/// <param name="Points">The properties at each temperature.</param>
/// <param name="AtomCount">The atoms in the cell to which they refer, if stated.</param>
/// <param name="Volume">The volume of that cell in Å³, if stated.</param>
/// <param name="ImaginaryModes">
/// The imaginary modes. phonopy's files tell only how many were left out, of which three may be the zeros at Γ.
/// </param>
public sealed record StoredThermalProperties(
    string Path,
    ImmutableArray<ThermalPoint> Points,
    int? AtomCount,
    double? Volume,
    long ImaginaryModes
);
