namespace Phonoplan.Comparing;

/// <summary>One name for each quantity, whichever format or version of phonopy holds it.</summary>
internal static class QuantityNames
{
    public const string QPoint = "qpoint",
        Frequency = "frequency",
        Eigenvector = "eigenvector",
        Velocity = "group_velocity",
        Matrix = "dynamical_matrix",
        Weight = "weight",
        Distance = "distance",
        Masses = "masses",
        Constants = "force_constants",
        RowAtoms = "p2s_map";

    /// <summary>The name of an HDF5 dataset, or of a path of YAML keys.</summary>
    public static string Of(string key) =>
        key switch
        {
            "path" or "phonon.q-position" => QPoint,
            "phonon.band.frequency" or "phonon.band.eigenvector" or "phonon.band.group_velocity" => key[
                "phonon.band.".Length..
            ],
            "phonon.dynamical_matrix" or "phonon.weight" or "phonon.distance" => key["phonon.".Length..],
            "points.mass" => Masses,
            "points.coordinates" => "coordinates",
            "points.symbol" => "symbols",
            "fc2" or "force_constants.elements" => Constants,
            _ => key.StartsWith("nac.", StringComparison.Ordinal) ? key["nac.".Length..] : key,
        };

    /// <summary>Whether a key says how the file was made, or only repeats what is compared elsewhere.</summary>
    public static bool IsIgnored(string key) =>
        key
            is "phonopy"
                or "phono3py"
                or "version"
                or "unit"
                or "physical_unit"
                or "length_unit"
                or "calculator"
                or "label"
                or "labels"
                or "nqpoint"
                or "npath"
                or "phonon.distance_from_gamma"
                or "num_integrated_modes"
                or "num_imaginary_modes"
                or "force_constants.format"
                or "space_group.type"
                or "space_group.Hall_symbol";

    /// <summary>Whether a quantity describes the calculation and only some formats hold it, so that its absence is no difference.</summary>
    public static bool IsOptional(string name) =>
        name
            is "natom"
                or "lattice"
                or "reciprocal_lattice"
                or "coordinates"
                or "symbols"
                or "numbers"
                or Masses
                or "volume"
                or "num_modes"
                or "cutoff_frequency"
                or "freq_min"
                or "unit_conversion_factor"
                or "method"
                or "primitive_matrix"
                or "space_group.number"
        || name.EndsWith(".reciprocal_lattice", StringComparison.Ordinal)
        || name.EndsWith(".reduced_to", StringComparison.Ordinal);
}
