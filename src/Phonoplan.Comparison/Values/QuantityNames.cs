namespace Phonoplan.Comparing;

/// <summary>One name for each quantity, whichever format or version of phonopy holds it.</summary>
internal static class QuantityNames
{
    public const string QPoint = "qpoint";
    public const string Frequency = "frequency";
    public const string Eigenvector = "eigenvector";
    public const string Velocity = "group_velocity";
    public const string Gruneisen = "gruneisen";
    public const string Matrix = "dynamical_matrix";
    public const string Weight = "weight";
    public const string GridPoint = "grid_point";
    public const string Distance = "distance";
    public const string SegmentSizes = "segment_nqpoint";
    public const string Masses = "masses";
    public const string Constants = "force_constants";
    public const string RowAtoms = "p2s_map";
    public const string Structure = "structure";
    public const string Density = "density";

    /// <summary>Starts the name of each of Phonoplan's records of what a file was made from.</summary>
    public const string OwnRecord = "phonoplan";

    private static readonly string[] Prefixes = ["path.phonon.band.", "phonon.band.", "nac."];

    private static readonly HashSet<string> Ignored =
    [
        "phonopy",
        "phono3py",
        "version",
        "calculator",
        "label",
        "labels",
        "nqpoint",
        "npath",
        "path.nqpoint",
        "phonon.distance_from_gamma",
        "num_integrated_modes",
        "num_imaginary_modes",
        "force_constants.format",
        "space_group.type",
        "space_group.Hall_symbol",
    ];

    private static readonly HashSet<string> Optional =
    [
        "natom",
        "lattice",
        "reciprocal_lattice",
        "coordinates",
        "symbols",
        "numbers",
        Masses,
        "volume",
        "num_modes",
        "cutoff_frequency",
        "freq_min",
        "unit_conversion_factor",
        "method",
        "primitive_matrix",
        "space_group.number",
    ];

    /// <summary>The name of an HDF5 dataset, or of a path of YAML keys.</summary>
    public static string Of(string key) =>
        key switch
        {
            "path" or "phonon.q-position" or "path.phonon.q-position" => QPoint,
            "phonon.distance" or "path.phonon.distance" => Distance,
            "phonon.weight" or "phonon.multiplicity" => Weight,
            "phonon.dynamical_matrix" => Matrix,
            "points.mass" => Masses,
            "points.coordinates" => "coordinates",
            "points.symbol" => "symbols",
            "fc2" or "force_constants.elements" => Constants,
            "physical_unit" => "physical_unit.force_constants",
            _ => WithoutPrefix(key),
        };

    /// <summary>The last of a path of keys.</summary>
    public static string Leaf(string name) => name[(name.LastIndexOf('.') + 1)..];

    /// <summary>Whether a key says how the file was made, or only repeats what is compared elsewhere.</summary>
    public static bool IsIgnored(string key) =>
        Ignored.Contains(key) || Leaf(key).StartsWith(OwnRecord, StringComparison.Ordinal);

    /// <summary>Whether a text under this name is the label of a unit.</summary>
    public static bool IsUnit(string name) => name.Split('.').Any(key => key.Split('_')[^1] is "unit" or "units");

    /// <summary>Whether a quantity only describes the calculation, so that a format may leave it out.</summary>
    public static bool IsOptional(string name) =>
        Optional.Contains(name) || Leaf(name) is "reciprocal_lattice" or "reduced_to";

    /// <summary>Whether phono3py indexes a dataset [temperature, grid point, band, …].</summary>
    public static bool IsPerTemperature(string name) =>
        name is "gamma" or "gamma_N" or "gamma_U" or "heat_capacity" or "mean_free_path"
        || name.StartsWith("mode_kappa", StringComparison.Ordinal);

    /// <summary>Whether a quantity is a symmetric tensor, stored as xx, yy, zz, yz, xz, xy.</summary>
    public static bool IsSymmetricTensor(string name) =>
        Leaf(name) is "gv_by_gv" or "displacement_matrices" or "displacement_matrices_cif" or "stress"
        || Leaf(name).Split('_').Contains("kappa");

    /// <summary>Whether a quantity is known to have no direction, even where it comes in threes.</summary>
    public static bool IsScalar(string name) =>
        Leaf(name) is Gruneisen or Weight or Masses or "temperature" or "heat_capacity" or "pp" or "ave_pp"
        || Leaf(name).StartsWith("gamma", StringComparison.Ordinal);

    private static string WithoutPrefix(string key)
    {
        string? prefix = Array.Find(Prefixes, prefix => key.StartsWith(prefix, StringComparison.Ordinal));
        return prefix is null ? key : key[prefix.Length..];
    }
}
