using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Phonons;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Volume;

/// <summary>The quasi-harmonic approximation, with the flags of phonopy-qha.</summary>
internal sealed class QhaCommand : Command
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

    public override string Name => "qha";

    public override string Summary =>
        "Find thermal expansion, C_P and the Gibbs energy in the quasi-harmonic approximation.";

    public override string Arguments => "e-v.dat thermal_properties.yaml…";

    public override ImmutableArray<OptionGroup> Options =>
        [
            new(
                "Quasi-harmonic approximation",
                [Eos, Pressure, MeshOptions.MaxTemperature, Electrons, ExcludeImaginary, Thinning, StaticOnly]
            ),
            FigureOptions.Group,
        ];

    public override ImmutableArray<string> Examples =>
        ["qha e-v.dat volume-*/thermal_properties.yaml --tmax 800 -p", "qha -b --eos birch_murnaghan e-v.dat"];

    public static EosForm Form(Settings settings) =>
        settings.Find(Eos) switch
        {
            "birch_murnaghan" => EosForm.BirchMurnaghan,
            "murnaghan" => EosForm.Murnaghan,
            _ => EosForm.Vinet,
        };

    protected override IReadOnlyList<PlanAction> Plan(Job job) =>
        job.Arguments.IsEmpty
            ? throw new RefusalException(
                "no files are given.",
                "name e-v.dat, and then the thermal_properties.yaml of each of its volumes."
            )
        : job.Settings.Is(StaticOnly) ? [new FitStaticEnergies(), new WriteReport(Name)]
        : [new ReadVolumeSamples(), new FindQuasiHarmonic(), new WriteReport(Name)];
}
