using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plots;

/// <summary>Figures of machine-learning potentials.</summary>
public static class PotentialFigures
{
    private const int MostPoints = 5000;

    /// <summary>
    /// Predicted against true energies and forces, and the force errors, which a good fit hides on the diagonal.
    /// </summary>
    public static Figure Parity(TrainingResult result)
    {
        double lowest = result.Training.Energies.Min(energy => energy.True);
        Series[] Both(Func<Parity, IEnumerable<(double X, double Y)>> points, Func<Parity, double> error) =>
            [
                Dots(points(result.Training), "training", error(result.Training)),
                Dots(points(result.Test), "test", error(result.Test)),
            ];
        var energies = Both(
            set => set.Energies.Select(e => (1000 * (e.True - lowest), 1000 * (e.Predicted - lowest))),
            set => 1000 * set.EnergyError
        );
        var misses = Both(
            set => set.Forces.Select(f => (f.True, 1000 * (f.Predicted - f.True))),
            set => 1000 * set.ForceError
        );
        return new(
            WithDiagonal("Energy above the lowest (meV/atom)", "Predicted (meV/atom)", energies),
            WithDiagonal("Force (eV/Å)", "Predicted (eV/Å)", Both(set => set.Forces, set => set.ForceError)),
            new(new("Force (eV/Å)"), new("Error (meV/Å)"), [.. misses]) { Width = 200 }
        );
    }

    private static Panel WithDiagonal(string x, string y, Series[] dots)
    {
        double[] ends = [dots.Min(series => series.X.Min()), dots.Max(series => series.X.Max())];
        var diagonal = Series.Line(ends, ends) with { Style = SeriesStyle.Dashed, Colour = Series.Black };
        return new(new(x), new(y), [.. dots, diagonal]) { Width = 200 };
    }

    // A large set is thinned evenly, but keeps its extremes.
    private static Series Dots(IEnumerable<(double X, double Y)> points, string label, double error)
    {
        var all = points.ToList();
        int stride = 1 + all.Count / MostPoints;
        var shown = all.Where((_, i) => i % stride == 0).Union([all.MinBy(p => p.Y), all.MaxBy(p => p.Y)]).ToList();
        return Series.Points(
            shown.Select(p => p.X),
            shown.Select(p => p.Y),
            FormattableString.Invariant($"{label}, rms {error:G2}")
        );
    }
}
