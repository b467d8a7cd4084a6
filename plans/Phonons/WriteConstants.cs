using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Phonons;

/// <summary>Stages FORCE_CONSTANTS or force_constants.hdf5.</summary>
internal sealed class WriteConstants()
    : Step("write-force-constants", [typeof(HarmonicConstants), typeof(CalculatorUnits)], [])
{
    protected override void Run(StepContext run)
    {
        var (constants, units, full) = (
            run.Get<HarmonicConstants>(),
            run.Get<CalculatorUnits>(),
            run.Settings.Is(ConstantsOptions.Full)
        );
        if (ConstantsOptions.WritesHdf5(run.Settings))
            run.Write(ReadConstants.Hdf5Name, stream => ForceConstantsFile.WriteHdf5(stream, constants, full, units));
        else
            run.Write(ReadConstants.TextName, stream => ForceConstantsFile.Write(stream, constants, full, units));
    }
}
