using Phonoplan.Vibrations;

namespace Phonoplan.Plots;

/// <summary>Figures of electron-phonon renormalisation and anharmonicity.</summary>
public static class VibrationFigures
{
    private const int CurvePoints = 60;

    private static Axis Wavenumber => new("Frequency (cm⁻¹)") { Min = 0 };

    /// <summary>The coupling energy of each mode, as sticks, beside the zero-point shift that the modes up to a frequency add up to.</summary>
    public static Figure Coupling(LevelCoupling coupling)
    {
        var modes = coupling.Modes.OrderBy(mode => mode.Frequency).ToList();
        double[] places = [.. modes.Select(mode => mode.Frequency * Units.WavenumberPerTerahertz)];
        List<Series> sticks = [],
            sums = [];
        foreach (var (level, name) in Distinct(coupling))
        {
            double[] energies = [.. modes.Select(mode => 1000 * mode.Energies[level])];
            double sum = 0;
            sticks.Add(
                Series.Lines(
                    places.Zip(energies, (x, y) => ((IEnumerable<double>)[x, x], (IEnumerable<double>)[0, y]))
                ) with
                {
                    Colour = level,
                }
            );
            sticks.Add(Series.Points(places, energies, name) with { Colour = level });
            sums.Add(
                Series.Line(
                    [0, .. places.SelectMany(x => new[] { x, x }), 1.1 * places.LastOrDefault()],
                    [0, .. energies.SelectMany(energy => new[] { sum, sum += energy / 2 }), sum]
                ) with
                {
                    Colour = level,
                }
            );
        }

        return new(
            new Panel(Wavenumber, new("Coupling energy (meV)"), [.. sticks]),
            new Panel(Wavenumber, new("Cumulative zero-point shift (meV)"), [.. sums])
        );
    }

    /// <summary>The levels and their shifts from 0 K to the highest of some temperatures, or to 300 K. The given ones are marked.</summary>
    public static Figure Levels(LevelCoupling coupling, IReadOnlyList<double> temperatures)
    {
        double highest = temperatures.Append(0).Max() is > 0 and var given ? given : 300;
        double[] kelvin = [.. Enumerable.Range(0, CurvePoints + 1).Select(i => highest * i / CurvePoints)];
        var (curves, marks) = (
            Array.ConvertAll(kelvin, coupling.Shifts),
            temperatures.Select(coupling.Shifts).ToList()
        );
        Panel Draw(string label, Func<int, double, double> value) =>
            new(
                new("Temperature (K)"),
                new(label),
                [
                    .. Distinct(coupling)
                        .SelectMany(curve =>
                            new[]
                            {
                                Series.Line(
                                    kelvin,
                                    curves.Select(row => value(curve.Level, row[curve.Level])),
                                    curve.Name
                                ) with
                                {
                                    Colour = curve.Level,
                                },
                                Series.Points(
                                    temperatures,
                                    marks.Select(row => value(curve.Level, row[curve.Level]))
                                ) with
                                {
                                    Colour = curve.Level,
                                },
                            }
                        ),
                ]
            );
        return new(
            Draw("Level (eV)", (level, shift) => coupling.StaticLevels[level] + shift),
            Draw("Shift from the static level (meV)", (_, shift) => 1000 * shift)
        );
    }

    /// <summary>The anharmonicity measure of each vibration. The result must have forces.</summary>
    public static Figure ModeMeasures(Anharmonicity result, NormalModes modes) =>
        new(
            new Panel(
                Wavenumber with
                {
                    Min = null,
                },
                new("Anharmonicity measure") { Min = 0 },
                Series.Points(
                    modes.Vibrations.Select(s => modes.Frequencies[s] * Units.WavenumberPerTerahertz),
                    result.ModeMeasures
                )
            )
        );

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
