using Phonoplan.Crystals;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>What every parameter file opens with.</summary>
internal static class ParameterDocument
{
    // A longer value is a list of files or of q-points, which would bury the settings.
    private const int LongestSetting = 1000;

    /// <summary>What <see cref="Of"/> takes from memory if it is there. It needs the cells alone.</summary>
    public static Datum[] Uses =>
        [
            typeof(CellSource),
            typeof(BornCharges),
            typeof(DynamicalMatrix),
            typeof(DisplacementSeed),
            typeof(SpaceGroup),
        ];

    /// <summary>The cells, space group, Born charges and settings in memory.</summary>
    public static PhonopyDocument Of(StepContext run) =>
        new(run.Get<CellSet>())
        {
            Calculator = run.Find<CellSource>()?.Calculator,
            LammpsUnits = run.Find<CellSource>()?.LammpsUnits,
            Born = run.Find<BornCharges>(),
            NacMethod = run.Find<DynamicalMatrix>()?.Method == NacMethod.Wang ? "wang" : null,
            RandomSeed = run.Find<DisplacementSeed>()?.Value,
            SpaceGroup = run.Find<SpaceGroup>() is { } group ? (group.Symbol, group.Number, group.Hall) : null,
            Configuration = [.. Tags(run.Settings)],
        };

    private static IEnumerable<(string Tag, string Value)> Tags(Settings settings) =>
        from given in settings.Given
        where given.Option.Tags.Any() && given.Text.Value.Length < LongestSetting
        let value = given.Value switch
        {
            true => ".true.",
            false => ".false.",
            _ => given.Text.Value,
        }
        select (given.Option.Tags.First().ToLowerInvariant(), value);
}
