using Phonoplan.Formats.Results;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The files that the plot command was given, each under the name that was typed.</summary>
internal sealed record SavedResults(ImmutableArray<(string Name, SavedResult Result)> Files)
{
    public static QuotedUnit Unit(Settings settings) =>
        QuotedUnit.Named(settings.Get(PlotOptions.Unit, QuotedUnit.Terahertz.Name));

    /// <summary>With --unit and --indices applied, which figures and columns have in common.</summary>
    public SavedResults Converted(Settings settings) =>
        new([.. Files.Select(file => (file.Name, InUnit(Summed(file.Name, file.Result, settings), settings)))]);

    // A density is divided by the factor, so that it still integrates to the number of modes.
    private static SavedResult InUnit(SavedResult result, Settings settings)
    {
        if (result.Kind is not (ResultKind.Bands or ResultKind.Density or ResultKind.GruneisenMesh))
            return result;
        double factor = Unit(settings).PerTerahertz;
        var (xScale, yScale) = result.Kind switch
        {
            ResultKind.Bands => (1, factor),
            ResultKind.Density => (factor, 1 / factor),
            _ => (factor, 1.0),
        };
        return result with
        {
            X = result.X.Times(xScale),
            Curves = [.. result.Curves.Select(curve => curve.Times(yScale))],
        };
    }

    private static SavedResult Summed(string name, SavedResult result, Settings settings)
    {
        bool isProjected = result is { Kind: ResultKind.Density, Curves.Length: > 1 };
        if (!isProjected || !settings.TryGet(PlotOptions.Indices, out var groups))
            return result;
        foreach (int column in groups.SelectMany(group => group))
        {
            if (column < 1 || column > result.Curves.Length)
                throw settings.Refuse(
                    PlotOptions.Indices,
                    $"names column {column}, but {name} has {result.Curves.Length}.",
                    "count the densities from 1."
                );
        }

        return result with
        {
            Curves = [.. groups.Select(group => SumOf(result, group))],
        };
    }

    // Columns are counted from 1. One that is named twice is added once.
    private static Column SumOf(SavedResult result, IEnumerable<int> columns)
    {
        double SumAt(int row) => columns.Distinct().Sum(column => result.Curves[column - 1].Values[row]);
        var rows = Enumerable.Range(0, result.X.Values.Length);
        return new($"dos_{string.Join('+', columns)}", [.. rows.Select(SumAt)]);
    }
}
