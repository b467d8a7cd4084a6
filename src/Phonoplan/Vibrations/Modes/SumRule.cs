namespace Phonoplan.Vibrations;

/// <summary>Which motions of the whole cost no energy. The value is their number.</summary>
public enum SumRule
{
    /// <summary>None, as for an adsorbate on a fixed surface.</summary>
    None = 0,

    /// <summary>The translations.</summary>
    Crystal = 3,

    /// <summary>The translations, and the two rotations of largest moment.</summary>
    Linear = 5,

    /// <summary>The translations and rotations.</summary>
    Polyatomic = 6,
}
