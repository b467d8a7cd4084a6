using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Jobs;
using Phonoplan.Potentials.Polynomial;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>What every parameter file opens with.</summary>
internal static class ParameterDocument
{
    /// <summary>The cells, space group, Born charges and settings in memory, with which every parameter file opens.</summary>
    public static PhonopyDocument Of(StepContext run) =>
        new(run.Get<CellSet>())
        {
            Calculator = run.Find<CellSource>()?.Calculator,
            LammpsUnits = run.Find<CellSource>()?.LammpsUnits,
            Born = run.Find<BornCharges>(),
            NacMethod = run.Find<DynamicalMatrix>()?.Method == NacMethod.Wang ? "wang" : null,
            RandomSeed = run.Find<DisplacementSeed>()?.Value,
            SpaceGroup = run.Find<SpaceGroup>() is { } group ? (group.Symbol, group.Number, group.Hall) : null,
            Configuration =
            [
                .. run
                    .Settings.Given.Where(given => given.Option.Tags.Any() && given.Text.Value.Length < 1000)
                    .Select(given =>
                        (
                            given.Option.Tags.First().ToLowerInvariant(),
                            given.Value is bool isOn
                                ? isOn
                                    ? ".true."
                                    : ".false."
                                : given.Text.Value
                        )
                    ),
            ],
        };
}
