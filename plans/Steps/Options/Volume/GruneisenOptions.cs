using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The options of gruneisen.</summary>
internal static class GruneisenOptions
{
    public static readonly Option<double> Strain = Option.Real(
        "--delta-strain",
        "E",
        "The strain between the second and third cells (default: ΔV/V)."
    );
    public static readonly Option<double> Cutoff = Option.Real(
        "--cutoff",
        "THZ",
        "Leave modes at or below this frequency out of the average and the figures.",
        min: 0
    );

    public static ImmutableArray<OptionGroup> Groups =>
        [
            new(
                "Grüneisen parameters",
                [
                    MeshOptions.Mesh,
                    MeshOptions.GammaCentre,
                    MeshOptions.Shift,
                    MeshOptions.Symmetry,
                    MeshOptions.MinTemperature,
                    MeshOptions.MaxTemperature,
                    MeshOptions.TemperatureStep,
                    ModeFlags.Band,
                    ModeFlags.BandPoints,
                    ModeFlags.BandLabels,
                    ModeFlags.ConstantInterval,
                    Strain,
                    Cutoff,
                    ModeFlags.Factor,
                    OutputOptions.Hdf5,
                    Option.Ignored("--color", Arity.One, "there is one style of figure."),
                    Option.Ignored("--marker --markersize", Arity.One, "there is one style of figure."),
                    Option.Ignored("-t --title", Arity.One, "phonoplan plot draws the YAML file with a title."),
                    Option.Unsupported(
                        "-o --output --q-cutoff",
                        "leave it out; phonoplan plot draws the YAML file under any name."
                    ),
                ]
            ),
            new(
                "Each folder",
                [
                    NacOptions.Nac,
                    NacOptions.Method,
                    ConstantsOptions.Read,
                    ConstantsOptions.Solver,
                    ConstantsOptions.Symmetrise,
                ]
            ),
            CellOptions.Group,
            CalculatorOptions.Group,
            FigureOptions.Group,
        ];

    /// <summary>The value of --cutoff, in THz. The default leaves out only the acoustic modes at Γ.</summary>
    public static double CutoffFrequency(Settings settings) => settings.Get(Cutoff, 1e-4);
}
