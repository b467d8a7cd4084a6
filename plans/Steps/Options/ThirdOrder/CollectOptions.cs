using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The options of init3 that turn a calculator's outputs into force files.</summary>
internal static class CollectOptions
{
    public static readonly Option<ImmutableArray<string>> Cubic = Option.Words(
        "--cf3 --create-f3 CREATE_FORCES_FC3",
        "FILE…",
        "Write FORCES_FC3 from the outputs of the displaced supercells, in order."
    );

    public static readonly Option<string> CubicList = Option.Text(
        "--cf3-file --create-f3-from-file CREATE_FORCES_FC3_FILE",
        "FILE",
        "The same, with the outputs listed in a file, one a line."
    );

    public static readonly Option<ImmutableArray<string>> Phonon = Option.Words(
        "--cf2 --create-f2 CREATE_FORCES_FC2",
        "FILE…",
        "Write FORCES_FC2 from the outputs for the supercell of --dim-fc2."
    );

    public static readonly Option<string> Perfect = Option.Text(
        "--cfz --subtract-forces SUBTRACT_FORCES",
        "FILE",
        "Subtract the forces in this output for the perfect supercell."
    );

    public static readonly Option<string> PhononPerfect = Option.Text(
        "--cfz-fc2 --subtract-forces-fc2 SUBTRACT_FORCES_FC2",
        "FILE",
        "The same for the supercell of --dim-fc2."
    );

    public static readonly Option<bool> ToForceSets = Option.Switch(
        "--cfs --create-force-sets",
        "Write the forces of the second order as FORCE_SETS."
    );
    public static readonly Option<bool> FromForceSets = Option.Switch(
        "--fs2f2 --force-sets-to-forces-fc2",
        "Take those for --dim-fc2 from FORCE_SETS."
    );

    public static readonly OptionGroup Group = new(
        "Forces",
        [
            Cubic,
            CubicList,
            Phonon,
            Perfect,
            PhononPerfect,
            OutputOptions.SaveParameters,
            NacOptions.Nac,
            ToForceSets,
            FromForceSets,
        ]
    );
}
