using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>epce.yaml, average.yaml and anharm.yaml.</summary>
internal static class ResultYaml
{
    private const string Head = "version: 1";
    private const double MevPerEv = 1000;

    public static void WriteCoupling(
        TextOutput output,
        LevelCoupling coupling,
        IReadOnlyList<double> temperatures,
        EnergyUnit frequencyUnit,
        EnergyUnit unit
    )
    {
        output.Line($"{Head}\nfrequency_unit: {frequencyUnit}\nepce_unit: {unit}");
        output.Line(coupling.Modes.IsEmpty ? "modes: []" : "modes:");
        foreach (var mode in coupling.Modes)
        {
            output.Line($"- index: {mode.Mode + 1}\n  frequency: {frequencyUnit.FromTerahertz(mode.Frequency)}");
            output.List("  epce: ", mode.Energies.Select(unit.FromElectronVolts));
        }

        output.List("zpr: ", coupling.ZeroPointShifts.Select(unit.FromElectronVolts), unit.Name);
        output.List("static_levels: ", coupling.StaticLevels, "eV");
        output.List("temperatures: ", temperatures, "K");
        output.Line("levels: # eV, a row for each temperature");
        foreach (double temperature in temperatures)
            output.List("- ", coupling.Levels(temperature));
    }

    public static void WriteAverage(TextOutput output, LevelAverage average, IReadOnlyList<double>? shifts)
    {
        output.Line($"{Head}\nsamples: {average.Samples}");
        output.List("mean: ", average.Means, "eV");
        var errors = average.StandardErrors.Select(error => TextOutput.FloatOrUndefined(MevPerEv * error));
        output.Line($"standard_error: [{string.Join(", ", errors)}] # meV"); // One sample has none.
        if (shifts is not null)
            output.List("renormalization: ", shifts.Select(shift => MevPerEv * shift), "meV");
    }

    public static void WriteAnharmonicity(
        TextOutput output,
        Anharmonicity result,
        NormalModes modes,
        IEnumerable<double> harmonicEnergies,
        EnergyUnit frequencyUnit
    )
    {
        output.Line($"{Head}\nframes: {result.Frames}");
        if (result.Measure is { } measure)
        {
            output.Line($"measure: {Ratio(measure)}\natoms:");
            foreach (var (atom, value) in modes.Geometry.Atoms.Zip(result.AtomMeasures))
                output.Line($"- {{symbol: {TextOutput.Quote(atom.Label)}, measure: {Ratio(value)}}}");
            output.Line($"frequency_unit: {frequencyUnit}");
            output.Line(result.ModeMeasures.IsEmpty ? "modes: []" : "modes:");
            foreach (var (s, value) in modes.Vibrations.Zip(result.ModeMeasures))
            {
                double frequency = frequencyUnit.FromTerahertz(modes.Frequencies[s]);
                output.Line($"- {{index: {s + 1}, frequency: {frequency}, measure: {Ratio(value)}}}");
            }
        }

        if (result.EnergyMeasure is { } energyMeasure)
            output.Line($"energy_measure: {Ratio(energyMeasure)}");
        output.Points("mean_positions", result.MeanPositions);
        output.Line($"mean_harmonic_energy: {result.MeanHarmonicEnergy / Atomic.Energy} # Ha");
        output.List("harmonic_energies: ", harmonicEnergies.Select(energy => energy / Atomic.Energy), "Ha");
    }

    public static void WriteWeights(TextOutput output, BoltzmannWeights weights, IEnumerable<double> excesses)
    {
        output.Line($"effective_samples: {weights.EffectiveSamples}");
        output.List("weights: ", excesses.Select(weights.Of));
    }

    public static void List(this TextOutput output, string start, IEnumerable<double> values, string unit = "")
    {
        output.Write($"{start}[");
        foreach (var (i, value) in values.Index())
            output.Write($"{(i == 0 ? "" : ", ")}{value}");
        output.Line(unit.Length > 0 ? $"] # {unit}" : "]");
    }

    public static void Points(this TextOutput output, string key, IEnumerable<Vec3> points)
    {
        output.Line($"{key}: # angstrom");
        foreach (var point in points)
            output.Line($"- {point, 17:[F12]}");
    }

    // A measure is relative to the scatter of a force or an energy, and has no value where that never varies.
    private static string Ratio(double measure) => TextOutput.FloatOrUndefined(measure);
}
