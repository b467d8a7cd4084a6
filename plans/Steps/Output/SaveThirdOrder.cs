using Phonoplan.Crystals;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Harmonic;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages a parameter file of phono3py: the summary, which holds no displacements, or one with all data in memory.</summary>
internal sealed class SaveThirdOrder(string name) : Step(StepName(name), NeedsFor(name), [])
{
    public const string Summary = "phono3py.yaml",
        Displacements = "phono3py_disp.yaml",
        Parameters = "phono3py_params.yaml",
        OfPotential = "phono3py_mlp_eval_dataset.yaml";

    public override IReadOnlyList<Datum> MayUse =>
        [
            typeof(CellSource),
            typeof(BornCharges),
            typeof(DynamicalMatrix),
            typeof(DisplacementSeed),
            typeof(SpaceGroup),
            typeof(Phono3pyFile),
        ];

    protected override void Run(StepContext run)
    {
        if (name == Displacements)
            run.WarnOfLeftovers(
                name,
                ReadThirdOrderForces.CubicName,
                ReadThirdOrderForces.PhononName,
                StoredConstants.HarmonicName,
                StoredConstants.CubicName,
                Parameters
            );
        if (name != Summary)
            Save(run, name, run.Get<ThirdOrderData>());
        else if (run.Settings.Is(OutputOptions.SaveParameters))
            Save(run, Parameters, run.Find<ThirdOrderData>());
        if (name != Summary)
            return;

        // The summary never replaces an input that holds displacements, which may be their only copy.
        string summary = run.Settings.Get(ThirdOrderOptions.SummaryName, Summary);
        bool isInput =
            run.Find<Phono3pyFile>() is { } file
            && (file.Displacements ?? file.PhononDisplacements) is not null
            && Path.GetFullPath(run.Job.OutputPathOf(summary)) == Path.GetFullPath(file.Main.Path);
        if (!isInput)
            Save(run, summary, null);
    }

    private static void Save(StepContext run, string name, ThirdOrderData? data)
    {
        var main = ParameterDocument.Of(run) with { Displacements = data?.Cubic };

        // Charges that this run did not use are still the user's data.
        if (data is not null && main.Born is null)
            main = main with { Born = run.Find<CellSource>()?.Parameters?.BornFor(main.Cells) };
        run.Write(
            name,
            new Phono3pyDocument(main)
            {
                Cutoff = data?.Cutoff,
                PhononCells = BuildPhononCells.Separate(run),
                PhononDisplacements = data?.Phonon,
            }.Write
        );
    }

    private static string StepName(string file) =>
        file switch
        {
            Summary => "save-summary",
            Displacements => "save-displacements",
            Parameters => "save-parameters",
            _ => "save-potential-forces",
        };

    private static Datum[] NeedsFor(string file) =>
        file switch
        {
            Summary => [typeof(CellSet), BuildPhononCells.CellsKey],
            Displacements => [typeof(CellSet), BuildPhononCells.CellsKey, typeof(ThirdOrderData)],
            _ => [typeof(CellSet), BuildPhononCells.CellsKey, ThirdOrderData.WithForces],
        };
}
