namespace Phonoplan.ForceConstants;

/// <summary>The misfit r_i = Σ_j Φ(i, j) u_j + ½ Σ_jk Φ(i, j, k) u_j u_k + f_i over a dataset.</summary>
internal interface ITaylorForces
{
    /// <summary>
    /// Adds the gradient of ½ Σ r² by the compact constants, up to the order of their indices, and returns Σ r².
    /// </summary>
    /// <param name="harmonic">Second-order constants that obey permutation.</param>
    /// <param name="cubic">Third-order constants that obey permutation, or none.</param>
    /// <param name="withData">False to take the forces f as zero.</param>
    /// <param name="harmonicGradient">The gradient by the second order.</param>
    /// <param name="cubicGradient">The gradient by the third order.</param>
    double AddGradient(
        double[] harmonic,
        double[] cubic,
        bool withData,
        double[] harmonicGradient,
        double[] cubicGradient
    );
}
