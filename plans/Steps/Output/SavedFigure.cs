using Phonoplan.Formats.Results;
using Phonoplan.Options;
using Phonoplan.Plots;
using Phonoplan.Plots.Drawing;

namespace Phonoplan.Plans.Steps;

/// <summary>Arranges saved outputs: files of one kind are overlaid, and a DOS stands beside the bands.</summary>
internal sealed class SavedFigure(Settings settings, Action<string> warn)
{
    private string Unit => SavedResults.Unit(settings).Symbol;

    private Axis Frequency => Ranged(PhononPanels.Frequency(Unit), PlotOptions.MinFrequency, PlotOptions.MaxFrequency);

    public Figure Of(SavedResults saved)
    {
        var panels = new List<Panel>();
        foreach (var kind in Named(saved).GroupBy(file => file.Result.Kind).OrderBy(kind => kind.Key))
        {
            var first = kind.First();
            var sets = kind.Select(file => (file.Name, Panels: PanelsOf(OnPathOf(first, file)))).ToList();
            Panel Overlaid(int place) => PhononPanels.Overlay([.. sets.Select(set => (set.Name, set.Panels[place]))]);
            var ofFirst = sets[0].Panels;
            var merged = sets.Count == 1 ? ofFirst : Enumerable.Range(0, ofFirst.Length).Select(Overlaid);
            if (kind.Key is ResultKind.Density && panels is [var bands])
                panels.Add(PhononPanels.Beside(bands, merged.Single()));
            else
                panels.AddRange(merged);
        }

        if (settings.Find(PlotOptions.Title) is { } title)
            panels[0] = panels[0] with { Title = title };
        return new Figure([.. panels]).WithLegendsUpTo(FigureOptions.LongestLegend(settings));
    }

    private static IReadOnlyList<double>[] Values(IEnumerable<Column> columns) =>
        [.. columns.Select(column => (IReadOnlyList<double>)column.Values)];

    private IEnumerable<(string Name, SavedResult Result)> Named(SavedResults saved)
    {
        if (!settings.TryGet(PlotOptions.Labels, out var labels))
            return saved.Files.Select(file => (Markup.Literal(file.Name), file.Result));
        if (labels.Length != saved.Files.Length)
            throw settings.Refuse(
                PlotOptions.Labels,
                $"has {labels.Length} names for {saved.Files.Length} files.",
                "give one name for each file, after the files."
            );
        return labels.Zip(saved.Files.Select(file => file.Result));
    }

    // Cells of different size have paths of different length, so each segment is stretched onto that of the first file.
    private SavedResult OnPathOf((string Name, SavedResult Result) first, (string Name, SavedResult Result) file)
    {
        var target = first.Result;
        var own = file.Result;
        if (own.Segments.IsEmpty)
            return own;
        if (own.Segments.Length != target.Segments.Length)
            throw new RefusalException(
                $"{file.Name} has a path of {own.Segments.Length} segments, "
                    + $"but {first.Name} has {target.Segments.Length}.",
                "overlay bands along the same path."
            );
        const double SameCorners = 1e-3; // In reduced coordinates, which are often typed as 0.333.
        static double Gap(SavedSegment a, SavedSegment b) => (a.From - b.From).MaxAbs + (a.To - b.To).MaxAbs;
        if (own.Segments.Zip(target.Segments, Gap).Any(gap => gap > SameCorners))
            warn(
                $"The path of {file.Name} has other corners than that of {first.Name}. "
                    + $"It is drawn on the axis of {first.Name}."
            );

        var distances = own
            .Segments.Zip(target.Segments)
            .SelectMany(pair =>
            {
                var from = own.X.Values[pair.First.Rows];
                var to = target.X.Values[pair.Second.Rows];
                double stretch = from[^1] > from[0] ? (to[^1] - to[0]) / (from[^1] - from[0]) : 0;
                return from.Select(distance => to[0] + stretch * (distance - from[0]));
            });
        return own with { X = own.X with { Values = [.. distances] } };
    }

    private ImmutableArray<Panel> PanelsOf(SavedResult result)
    {
        var x = result.X.Values;
        var curves = result.Curves;
        return result.Kind switch
        {
            ResultKind.Bands => [PhononPanels.Bands(Pieces(result), Frequency)],
            ResultKind.GruneisenBands => [PhononPanels.Bands(Pieces(result), VolumeFigures.Gruneisen)],
            ResultKind.GruneisenMesh => [new(Frequency, VolumeFigures.Gruneisen, Series.Points(x, curves[0].Values))],
            ResultKind.Density => [Density(result)],
            ResultKind.ThermalProperties =>
            [
                .. PhononPanels
                    .Thermal(x, curves[0].Values, curves[1].Values, curves[2].Values)
                    .Select(InTemperatureRange),
            ],
            ResultKind.ThermalDisplacements => [InTemperatureRange(Displacements(result))],
            _ => [InTemperatureRange(PhononPanels.Conductivity(x, Values(curves[..3])))],
        };
    }

    private Panel Density(SavedResult result)
    {
        var panel = PhononPanels.Density(
            result.X.Values,
            [.. result.Curves.Select(curve => (curve.Name.Split('_').ElementAtOrDefault(1) ?? "", curve.Values))],
            Unit
        );
        return panel with { X = Frequency, Y = panel.Y with { Max = settings.Maybe(PlotOptions.MaxDensity) } };
    }

    private static Panel Displacements(SavedResult result)
    {
        // An atom has a curve for each of x, y and z, or one along a chosen direction.
        int axes = result.Curves[0].Name.EndsWith('x') ? 3 : 1;
        return PhononPanels.Displacements(result.X.Values, Values(result.Curves), axes, atoms =>
            $"atom {PhononPanels.Numbered(atoms)}"
        );
    }

    private BandPiece[] Pieces(SavedResult result) =>
        [.. Relabelled(result.Segments).Select(segment => PieceOf(result, segment))];

    private static BandPiece PieceOf(SavedResult result, SavedSegment segment)
    {
        var distances = result.X.Values[segment.Rows];
        return new(
            new(distances[0], segment.From, segment.FromLabel),
            new(distances[^1], segment.To, segment.ToLabel),
            distances,
            [.. result.Curves.Select(band => band.Values[segment.Rows])]
        );
    }

    // As in phonopy, a corner takes one name and a jump takes two.
    private ImmutableArray<SavedSegment> Relabelled(ImmutableArray<SavedSegment> segments)
    {
        if (!settings.TryGet(PlotOptions.BandLabels, out var typed))
            return segments;
        string[] names = [.. typed.SelectMany(text => text.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        int[] starts = new int[segments.Length];
        for (int i = 1; i < starts.Length; i++)
            starts[i] = starts[i - 1] + (BandAxis.IsJump(segments[i - 1].To, segments[i].From) ? 2 : 1);
        int corners = starts[^1] + 2;
        if (names.Length != corners)
            throw settings.Refuse(
                PlotOptions.BandLabels,
                $"has {names.Length} names, but the path has {corners} special points.",
                "name each, and both sides of a jump."
            );
        return
        [
            .. segments.Zip(starts, (segment, at) => segment with { FromLabel = names[at], ToLabel = names[at + 1] }),
        ];
    }

    private Panel InTemperatureRange(Panel panel) =>
        panel with
        {
            X = Ranged(panel.X, PlotOptions.MinTemperature, PlotOptions.MaxTemperature),
        };

    private Axis Ranged(Axis axis, Option<double> min, Option<double> max)
    {
        if (settings.Maybe(min) >= settings.Maybe(max))
            throw settings.Refuse(max, $"is not above {min.Name}.", "exchange the two.");
        return axis with { Min = settings.Maybe(min), Max = settings.Maybe(max) };
    }
}
