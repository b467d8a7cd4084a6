using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The options of born.</summary>
internal static class BornOptions
{
    public static readonly Option<bool> Outcar = Option.Switch(
        "--outcar",
        "Read OUTCAR instead of vasprun.xml when no file is named."
    );

    public static readonly Option<bool> Symmetrise = Option.Switch(
        "--st --symmetrize-tensors !--nost !--no-symmetrize-tensors",
        "Impose the crystal's symmetry and charge neutrality (on by default)."
    );

    public static readonly OptionGroup Group = new(
        "Born charges",
        [
            CalculatorOptions.FlagOf("vasp"),
            CalculatorOptions.FlagOf("qe"),
            CalculatorOptions.FlagOf("crystal"),
            Outcar,
            Symmetrise,
            CellOptions.PrimitiveAxes,
            CellOptions.Dim,
            CellOptions.Tolerance,
            CellOptions.Magmom,
        ]
    );
}
