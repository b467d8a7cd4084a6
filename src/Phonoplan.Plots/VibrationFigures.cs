using Phonoplan.Vibrations;

namespace Phonoplan.Plots;

/// <summary>Figures of electron-phonon renormalisation and anharmonicity.</summary>
public static class VibrationFigures
{
    private const int CurvePoints = 60;

    private static Axis Wavenumber => new("Frequency (cm⁻¹)") { Min = 0 };

    /// <summary>
    /// The coupling energy of each mode, as sticks, beside the zero-point shift that the modes up to a frequency add up
    /// to.
    /// </summary>
    public static Figure Coupling(LevelCoupling coupling)
    {
        var modes = coupling.Modes.OrderBy(mode => mode.Frequency).ToList();
        double[] places = [.. modes.Select(mode => mode.Frequency * Units.WavenumberPerTerahertz)];
        List<Series> sticks = [];
        List<Series> sums = [];
        foreach (var (level, name) in Distinct(coupling))
        {
            double[] energies = [.. modes.Select(mode => 1000 * mode.Energies[level])];
            var stems = places.Zip(energies, (x, y) => ((IEnumerable<double>)[x, x], (IEnumerable<double>)[0, y]));
            sticks.Add(Series.Lines(stems) with { Colour = level });
            sticks.Add(Series.Points(places, energies, name) with { Colour = level });
            sums.Add(Staircase(places, energies) with { Colour = level });
        }

        return new(
            new Panel(Wavenumber, new("Coupling energy (meV)"), [.. sticks]),
            new Panel(Wavenumber, new("Cumulative zero-point shift (meV)"), [.. sums])
        );
    }

    /// <summary>
    /// The levels and their shifts from 0 K to the highest of some temperatures, or to 300 K. The given ones are
    /// marked.
    /// </summary>
    public static Figure Levels(LevelCoupling coupling, IReadOnlyList<double> temperatures)
    {
        double given = temperatures.Append(0).Max();
        double highest = given > 0 ? given : 300;
        double[] kelvin = [.. Enumerable.Range(0, CurvePoints + 1).Select(i => highest * i / CurvePoints)];
        var curves = Array.ConvertAll(kelvin, coupling.Shifts);
        var marks = temperatures.Select(coupling.Shifts).ToList();
        Panel Draw(string label, Func<int, double, double> value)
        {
            var series = new List<Series>();
            foreach (var (level, name) in Distinct(coupling))
            {
                var line = Series.Line(kelvin, curves.Select(shifts => value(level, shifts[level])), name);
                var dots = Series.Points(temperatures, marks.Select(shifts => value(level, shifts[level])));
                series.Add(line with { Colour = level });
                series.Add(dots with { Colour = level });
            }

            return new(new("Temperature (K)"), new(label), [.. series]);
        }

        return new(
            Draw("Level (eV)", (level, shift) => coupling.StaticLevels[level] + shift),
            Draw("Shift from the static level (meV)", (_, shift) => 1000 * shift)
        );
    }

    /// <summary>The anharmonicity measure of each vibration. The result must have forces.</summary>
    public static Figure ModeMeasures(Anharmonicity result, NormalModes modes)
    {
        var wavenumbers = modes.Vibrations.Select(s => modes.Frequencies[s] * Units.WavenumberPerTerahertz);
        var x = Wavenumber with { Min = null };
        var y = new Axis("Anharmonicity measure") { Min = 0 };
        return new(new Panel(x, y, Series.Points(wavenumbers, result.ModeMeasures)));
    }

    // At its frequency, each mode adds half its coupling energy. The last step runs on a little.
    private static Series Staircase(double[] places, double[] energies)
    {
        List<double> x = [0];
        List<double> y = [0];
        foreach (var (place, energy) in places.Zip(energies))
        {
            double before = y[^1];
            x.AddRange(place, place);
            y.AddRange(before, before + energy / 2);
        }

        return Series.Line([.. x, 1.1 * x[^1]], [.. y, y[^1]]);
    }

    // Levels that were merged in every frame would hide each other, so they share a curve.
    private static IEnumerable<(int Level, string Name)> Distinct(LevelCoupling coupling) =>
        coupling
            .StaticLevels.Zip(coupling.ZeroPointShifts)
            .Index()
            .GroupBy(level => level.Item, level => level.Index)
            .Select(group =>
                (
                    group.First(),
                    $"level{(group.Count() > 1 ? "s" : "")} {string.Join(", ", group.Select(level => level + 1))}"
                )
            );
}
