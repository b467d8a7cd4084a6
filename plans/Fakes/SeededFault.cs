using Bogus;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Fakes;

/// <summary>A fault with its seed, for each form in which steps keep forces.</summary>
internal sealed record SeededFault(ForceFault Fault, int Seed)
{
    public DisplacementSet Apply(DisplacementSet dataset) => Fault.Apply(dataset, Seed);

    /// <summary>Spoils both orders. Pairs beyond the cutoff have no forces, and get none.</summary>
    public ThirdOrderData Apply(ThirdOrderData data)
    {
        DisplacedCell[] all = [.. data.Cubic?.Cells ?? [], .. data.Phonon?.Cells ?? []];
        if (all.All(cell => cell.Forces.IsEmpty))
            throw ForceFault.NothingToSpoil();

        var random = new Randomizer(Seed);
        DisplacedCell OfCell(DisplacedCell cell) =>
            cell.Forces.IsEmpty ? cell : cell with { Forces = Fault.Spoil(cell.Forces, random) };
        DisplacementSet? OfSet(DisplacementSet? set) =>
            set is null ? null : set with { Cells = [.. set.Cells.Select(OfCell)] };
        return data with { Cubic = OfSet(data.Cubic), Phonon = OfSet(data.Phonon) };
    }

    public IReadOnlyList<Frame> Apply(IEnumerable<Frame> frames)
    {
        var random = new Randomizer(Seed);
        Frame OfFrame(Frame frame)
        {
            if (frame.Forces.IsEmpty)
                throw ForceFault.NothingToSpoil();
            return frame with { Forces = Fault.Spoil(frame.Forces, random) };
        }

        return [.. frames.Select(OfFrame)];
    }
}
