using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Options;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages FORCE_CONSTANTS or force_constants.hdf5.</summary>
internal sealed class WriteConstants()
    : Step(
        "write-force-constants",
        [typeof(HarmonicConstants), typeof(CalculatorUnits), typeof(CellSet), Slots.SupercellSymmetryKey],
        []
    )
{
    public override IReadOnlyList<Datum> MayUse =>
        [typeof(ForceOrigin), typeof(TakenConstants<HarmonicConstants>), typeof(PolynomialPotential)];

    public override bool IsAskedFor(Settings settings) => ConstantsOptions.Writes(settings);

    /// <summary>Stages FORCE_CONSTANTS with its record.</summary>
    public static void Text(
        StepContext run,
        HarmonicConstants constants,
        bool full,
        CalculatorUnits units,
        Origin record
    )
    {
        run.Write(ReadConstants.TextName, stream => ForceConstantsFile.Write(stream, constants, full, units));
        run.WriteRecord(ReadConstants.TextName, () => ForceConstantsFile.RecordOfText(record, constants, full, units));
    }

    protected override void Run(StepContext run)
    {
        var constants = run.Get<HarmonicConstants>();
        var units = run.Get<CalculatorUnits>();
        bool full = run.Settings.Is(ConstantsOptions.Full);
        var record = HarmonicRecipe.RecordOf(run);
        void WriteHdf5(Stream stream) => ForceConstantsFile.WriteHdf5(stream, constants, full, units, record);
        if (ConstantsOptions.WritesHdf5(run.Settings))
            run.Write(ReadConstants.Hdf5Name, WriteHdf5);
        else
            Text(run, constants, full, units, record);
    }
}
