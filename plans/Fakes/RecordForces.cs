using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Fakes;

/// <summary>Stages the forces in memory as a recording.</summary>
internal sealed class RecordForces() : Step("record-forces", [typeof(CellSet), Slots.Forces], [])
{
    public static void Stage(StepContext run, ForceRecording recording)
    {
        run.Write(Path.GetFileName(FakeOptions.RecordingName(run.Settings)), recording.Write);
        run.Record("structures", () => recording.Count);
    }

    protected override void Run(StepContext run) =>
        Stage(run, new ForceRecording().Add(run.Get<CellSet>().Supercell, run.Get<DisplacementSet>()));
}
