using Phonoplan.Formats.Symmetry;
using Phonoplan.Harmonic;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Writes supercells with modes frozen in: one for each mode, one with all of them, and one with none.
/// </summary>
internal sealed class Modulate() : Step("modulation", [typeof(DynamicalMatrix), typeof(CellSource)], [])
{
    public override bool IsAskedFor(Settings settings) => settings.Has(SymmetryOptions.Modulation);

    protected override void Run(StepContext run)
    {
        var units = run.Get<CellSource>().Units;
        if (run.Settings.Find(SymmetryOptions.Modulation) is not { } request)
            throw run.Settings.Refuse(SymmetryOptions.Modulation, "is not given.", "name a supercell and a mode.");
        var modulations = new List<Modulation>();
        foreach (var frozen in request.Modes)
        {
            var modulation = Freeze(run, request, frozen);
            modulations.Add(modulation);
            Describe(run, modulation, request, frozen.Band, modulations.Count);
            run.WriteStructure(modulation.Structure, "M", FormattableString.Invariant($"-{modulations.Count:000}"));
        }

        run.WriteStructure(Modulation.Superpose(modulations), "M");
        run.WriteStructure(modulations[0].Supercell, "M", "-orig");
        run.Write("modulation.yaml", stream => ModulationFile.Write(stream, modulations, units));
        run.Record("modes", () =>
            new
            {
                frequencies = modulations.Select(modulation => modulation.Mode.Frequency).ToArray(),
                squared_displacements = modulations
                    .Select(modulation => modulation.Displacements.Sum(u => u.Magnitude * u.Magnitude))
                    .ToArray(),
            }
        );
    }

    private static Modulation Freeze(StepContext run, ModulationRequest request, FrozenMode frozen)
    {
        var matrix = run.Get<DynamicalMatrix>();
        int band = SymmetryOptions.BandIndex(run.Settings, SymmetryOptions.Modulation, frozen.Band, matrix.BandCount);
        var modes = ModeShape.At(matrix, frozen.Q, run.Settings.Maybe(NacOptions.Direction), request.Splitting);
        double amplitude = frozen.Amplitude * run.Get<CellSource>().Units.Length;
        return new(modes[band], request.Supercell, amplitude, frozen.Phase);
    }

    private static void Describe(
        StepContext run,
        Modulation modulation,
        ModulationRequest request,
        int band,
        int number
    )
    {
        var mode = modulation.Mode;
        if (!modulation.IsCommensurate)
            run.Warn(
                $"q = {mode.Q} does not fit the supercell {request.Supercell} of the primitive cell, "
                    + "so the wave breaks off at its faces and is no pure mode."
            );
        double Shift(int atom) => ModeShape.RealPart(modulation.Displacements, atom, 1).Length;
        double largest = Enumerable.Range(0, modulation.Supercell.Count).Max(Shift);
        run.Say(
            FiniteText.Of(
                $"Modulation {number}: band {band} at q = {mode.Q}, frequency {mode.Frequency:F4}, "
                    + $"largest displacement {largest:F4} Å."
            )
        );
    }
}
