using Phonoplan.Options;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>The options of qha.</summary>
internal static class QhaOptions
{
    public static readonly Option<string> Eos = Option.Choice(
        "--eos",
        "vinet|birch_murnaghan|murnaghan",
        "The equation of state (default: Vinet's)."
    );
    public static readonly Option<double> Pressure = Option.Real("--pressure", "GPA", "The pressure (default 0).");
    public static readonly Option<string> Electrons = Option.Text(
        "--efe --electronic-free-energy",
        "FILE",
        "Electronic free energies by temperature and volume, as in fe-v.dat."
    );
    public static readonly Option<bool> ExcludeImaginary = Option.Switch(
        "--exclude-imaginary",
        "Leave out volumes that have imaginary modes."
    );
    public static readonly Option<int> Thinning = Option.Integer(
        "--sparse",
        "N",
        "Show the curve F(V) of every N-th temperature (default 10).",
        min: 1
    );
    public static readonly Option<bool> StaticOnly = Option.Switch(
        "-b",
        "Only fit the energies, and print the bulk modulus."
    );

    public static ImmutableArray<OptionGroup> Groups =>
        [
            new(
                "Quasi-harmonic approximation",
                [Eos, Pressure, MeshOptions.MaxTemperature, Electrons, ExcludeImaginary, Thinning, StaticOnly]
            ),
            FigureOptions.Group,
        ];

    /// <summary>Of how many temperatures one has its curve F(V) shown.</summary>
    public static int CurveStride(Settings settings) => settings.Get(Thinning, 10);

    public static EosForm Form(Settings settings) =>
        settings.Find(Eos) switch
        {
            "birch_murnaghan" => EosForm.BirchMurnaghan,
            "murnaghan" => EosForm.Murnaghan,
            _ => EosForm.Vinet,
        };
}
