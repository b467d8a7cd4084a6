using Phonoplan.Harness;
using Phonoplan.Plans.Calculators;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Phonons;

namespace Phonoplan.Plans.Volume;

/// <summary>Mode Grüneisen parameters, with the flags of phonopy-gruneisen.</summary>
internal sealed class GruneisenCommand : Command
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

    public override string Name => "gruneisen";

    public override string Summary => "Find mode Grüneisen parameters from the phonons at three volumes.";

    public override string Arguments => "REFERENCE EXPANDED COMPRESSED";

    public override ImmutableArray<OptionGroup> Options =>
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

    public override ImmutableArray<string> Examples =>
        [
            "gruneisen orig plus minus --mesh 20 20 20 -p",
            "gruneisen orig plus minus --dim 2 2 2 -c POSCAR --band auto -p",
        ];

    protected override IReadOnlyList<PlanAction> Plan(Job job)
    {
        List<PlanAction> results = [];
        if (job.Settings.Has(ModeFlags.Band))
            results.Add(new FindGruneisenBands());
        if (job.Settings.Has(MeshOptions.Mesh))
            results.Add(new FindGruneisenMesh());
        return results.Count > 0
            ? [new ReadVolumes(), new CompareVolumes(), .. results, new WriteReport(Name)]
            : throw new RefusalException("no q-points are given.", "add --mesh or --band.");
    }
}
