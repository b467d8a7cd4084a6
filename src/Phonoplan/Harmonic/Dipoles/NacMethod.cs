namespace Phonoplan.Harmonic;

/// <summary>How the non-analytic correction (NAC) of a polar crystal is carried from Γ to other q-points.</summary>
public enum NacMethod
{
    /// <summary>The Ewald sum over dipoles of Gonze and Lee, Phys. Rev. B 55, 10355 (1997).</summary>
    GonzeLee,

    /// <summary>The mixed-space method of Wang et al., J. Phys.: Condens. Matter 22, 202201 (2010).</summary>
    Wang,
}
