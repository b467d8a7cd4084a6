using Phonoplan.Formats.Symmetry;
using Phonoplan.Harmonic;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Writes supercells with modes frozen in: one for each mode, one with all of them, and one with none.</summary>
internal sealed class Modulate() : Step("modulation", [typeof(DynamicalMatrix), typeof(CellSource)], [])
{
    public override bool IsAskedFor(Settings settings) => settings.Has(SymmetryOptions.Modulation);

    protected override void Run(StepContext run)
    {
        var (matrix, units) = (run.Get<DynamicalMatrix>(), run.Get<CellSource>().Units);
        var request = run.Settings.Find(SymmetryOptions.Modulation)
            ?? throw run.Settings.Refuse(SymmetryOptions.Modulation, "is not given.", "name a supercell and a mode.");
        var modulations = new List<Modulation>();
        foreach (var frozen in request.Modes)
        {
            int band = SymmetryOptions.BandIndex(
                run.Settings,
                SymmetryOptions.Modulation,
                frozen.Band,
                matrix.BandCount
            );
            var mode = ModeShape.At(matrix, frozen.Q, run.Settings.Maybe(NacOptions.Direction), request.Splitting)[
                band
            ];
            var modulation = new Modulation(mode, request.Supercell, frozen.Amplitude * units.Length, frozen.Phase);
            modulations.Add(modulation);
            if (!modulation.IsCommensurate)
                run.Warn(
                    $"q = {mode.Q} does not fit the supercell {request.Supercell} of the primitive cell, so the wave breaks off at its faces and is "
                        + "no pure mode."
                );
            double largest = Enumerable
                .Range(0, modulation.Supercell.Count)
                .Max(atom => ModeShape.RealPart(modulation.Displacements, atom, 1).Length);
            run.Say(
                FormattableString.Invariant(
                    $"Modulation {modulations.Count}: band {frozen.Band} at q = {mode.Q}, frequency {mode.Frequency:F4}, largest displacement {largest:F4} Å."
                )
            );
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
}
