namespace Phonoplan.Harmonic;

/// <summary>How the δ function of each mode is represented.</summary>
public enum DosMethod
{
    /// <summary>Frequencies are interpolated linearly within tetrahedra. There is no width to choose.</summary>
    Tetrahedron,

    /// <summary>A Gaussian whose standard deviation is the width.</summary>
    Gaussian,

    /// <summary>A Cauchy (Lorentz) curve whose half width at half maximum is the width.</summary>
    Cauchy,
}
