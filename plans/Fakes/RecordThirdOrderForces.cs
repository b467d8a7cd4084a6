using Phonoplan.Crystals;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Fakes;

/// <summary>Stages the forces on the supercells of both orders as one recording.</summary>
internal sealed class RecordThirdOrderForces()
    : Step("record-forces", [typeof(CellSet), Slots.PhononCellsKey, ThirdOrderData.WithForces], [])
{
    protected override void Run(StepContext run)
    {
        var cells = run.Get<CellSet>();
        var data = run.Get<ThirdOrderData>();
        var recording = new ForceRecording();
        if (data.Needed(cells) is { } cubic)
            recording.Add(cells.Supercell, cubic);
        if (data.Phonon is { } phonon)
            recording.Add(run.PhononCells().Supercell, phonon);
        if (recording.Count == 0)
            throw new RefusalException("there are no forces to record.", "compute or read the forces first.");
        RecordForces.Stage(run, recording);
    }
}
