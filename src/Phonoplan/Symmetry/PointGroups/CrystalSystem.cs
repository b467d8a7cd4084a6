namespace Phonoplan.Symmetry;

/// <summary>The seven crystal systems.</summary>
public enum CrystalSystem
{
    /// <summary>No axis.</summary>
    Triclinic,

    /// <summary>One twofold axis.</summary>
    Monoclinic,

    /// <summary>Three twofold axes.</summary>
    Orthorhombic,

    /// <summary>One fourfold axis.</summary>
    Tetragonal,

    /// <summary>One threefold axis.</summary>
    Trigonal,

    /// <summary>One sixfold axis.</summary>
    Hexagonal,

    /// <summary>Four threefold axes.</summary>
    Cubic,
}
