namespace Phonoplan.Plans.Steps;

/// <summary>The usual names of the YAML files that hold cells, displacements and forces.</summary>
internal static class ParameterFiles
{
    public const string Summary = "phonopy.yaml";
    public const string Displacements = "phonopy_disp.yaml";
    public const string Parameters = "phonopy_params.yaml";

    public const string ThirdOrderSummary = "phono3py.yaml";
    public const string ThirdOrderDisplacements = "phono3py_disp.yaml";
    public const string ThirdOrderParameters = "phono3py_params.yaml";
    public const string ThirdOrderOfPotential = "phono3py_mlp_eval_dataset.yaml";

    /// <summary>The text files that hold the forces on the displacements of a third-order calculation.</summary>
    public const string CubicForces = "FORCES_FC3";

    /// <inheritdoc cref="CubicForces"/>
    public const string PhononForces = "FORCES_FC2";
}
