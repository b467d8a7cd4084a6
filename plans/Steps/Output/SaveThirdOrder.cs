using Phonoplan.Crystals;
using Phonoplan.Formats.Phono3py;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages a parameter file of phono3py with the displacements in memory, and their forces.</summary>
/// <param name="name">The file, one of <see cref="ParameterFiles"/>.</param>
internal sealed class SaveThirdOrder(string name)
    : Step(StepName(name), [typeof(CellSet), Slots.PhononCellsKey, DataOf(name)], [])
{
    public override IReadOnlyList<Datum> MayUse => ParameterDocument.Uses;

    /// <summary>Stages the cells of both orders, with the data if there are any.</summary>
    public static void Stage(StepContext run, string name, ThirdOrderData? data)
    {
        var main = ParameterDocument.Of(run) with { Displacements = data?.Cubic };

        // Charges that this run did not use are still the user's data.
        if (data is not null && main.Born is null)
            main = main with { Born = run.Find<CellSource>()?.Parameters?.BornFor(main.Cells) };
        var document = new Phono3pyDocument(main)
        {
            Cutoff = data?.Cutoff,
            PhononCells = BuildPhononCells.Separate(run),
            PhononDisplacements = data?.Phonon,
        };
        run.Write(name, document.Write);
    }

    protected override void Run(StepContext run)
    {
        if (name == ParameterFiles.ThirdOrderDisplacements)
            run.WarnOfLeftovers(
                name,
                ParameterFiles.CubicForces,
                ParameterFiles.PhononForces,
                StoredConstants.HarmonicName,
                StoredConstants.CubicName,
                ParameterFiles.ThirdOrderParameters
            );
        Stage(run, name, run.Get<ThirdOrderData>());
    }

    private static string StepName(string file) =>
        file switch
        {
            ParameterFiles.ThirdOrderDisplacements => "save-displacements",
            ParameterFiles.ThirdOrderParameters => "save-parameters",
            _ => "save-potential-forces",
        };

    private static Datum DataOf(string file) =>
        file == ParameterFiles.ThirdOrderDisplacements ? typeof(ThirdOrderData) : ThirdOrderData.WithForces;
}
