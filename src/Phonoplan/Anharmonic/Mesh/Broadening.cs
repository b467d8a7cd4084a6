namespace Phonoplan.Anharmonic;

/// <summary>
/// How the delta functions that conserve energy are integrated. The default is the linear tetrahedron method.
/// </summary>
public readonly record struct Broadening
{
    // exp(−9²/2) is below the rounding of a double.
    private const double FullReach = 9;

    private Broadening(double sigma, double reach) => (Sigma, Reach) = (sigma, reach);

    /// <summary>The linear tetrahedron method.</summary>
    public static Broadening Tetrahedra => default;

    /// <summary>The standard deviation of the Gaussian in THz; null for tetrahedra.</summary>
    public double? Sigma { get; }

    /// <summary>The number of standard deviations past which the Gaussian is dropped.</summary>
    public double Reach { get; }

    /// <summary>A Gaussian with a standard deviation in THz, cut off at a number of standard deviations.</summary>
    public static Broadening Gaussian(double sigma, double reach = FullReach)
    {
        if (!(sigma > 0 && reach > 0 && double.IsFinite(sigma * reach)))
            throw new RefusalException(
                "the width of the smearing and its cutoff must be positive.",
                "give a width such as 0.1 THz."
            );
        return new(sigma, reach);
    }
}
