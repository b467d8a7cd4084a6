using Phonoplan.Formats.Text;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>The test errors and the conductivity against the size of a potential's training set.</summary>
internal sealed record ConvergenceTable(IReadOnlyList<ConvergenceTable.Row> Rows)
{
    public const string Heading = "supercells  meV/atom     meV/Å     T (K)        xx        yy        zz";

    private const int Decimals = 8;

    public void Write(TextOutput output)
    {
        output.Line("version: 1");
        output.Line("units: {temperature: K, test_energy_error: eV/atom, test_force_error: eV/angstrom, kappa: W/m-K}");
        output.Line("training_sets:");
        foreach (var row in Rows)
        {
            output.Line($"- supercells: {row.Size}");
            output.Line($"  ridge_strength: {row.Ridge}");
            output.Line($"  test_energy_error: {row.EnergyError:e4}");
            output.Line($"  test_force_error: {row.ForceError:e4}");
            output.Line("  conductivity: # xx, yy, zz, yz, xz, xy");
            foreach (var (kelvin, kappa) in row.Temperatures.Zip(row.Kappa))
            {
                // Adding zero turns −0 into 0.
                var components = kappa.Select(value => TextOutput.Float(Math.Round(value, Decimals) + 0.0));
                output.Line($"  - temperature: {kelvin}");
                output.Line($"    kappa: [{string.Join(", ", components)}]");
            }
        }
    }

    public Figure Draw()
    {
        Series Curve(Func<Row, double> value, string label) =>
            Series.Line(Rows.Select(row => (double)row.Size), Rows.Select(value), label) with
            {
                Style = SeriesStyle.LineAndPoints,
            };
        Series MeanConductivity(double kelvin, int t) => Curve(row => row.Kappa[t][..3].Average(), $"{kelvin} K");

        var size = new Axis("Training supercells");
        var conductivity = new Axis("Mean conductivity (W m$^{-1}$ K$^{-1}$)");
        var error = new Axis("Test force error (meV/Å)") { Min = 0 };
        return new(
            new(size, conductivity, [.. Rows[0].Temperatures.Select(MeanConductivity)]),
            new(size, error, Curve(row => 1000 * row.ForceError, ""))
        );
    }

    /// <summary>What one training set gave.</summary>
    /// <param name="Size">Its number of supercells.</param>
    /// <param name="Ridge">The ridge strength that the training chose.</param>
    /// <param name="EnergyError">The rms test error, in eV/atom.</param>
    /// <param name="ForceError">The rms test error, in eV/Å.</param>
    /// <param name="Temperatures">In K.</param>
    /// <param name="Kappa">For each temperature, the six components in W/(m·K).</param>
    internal sealed record Row(
        int Size,
        double Ridge,
        double EnergyError,
        double ForceError,
        ImmutableArray<double> Temperatures,
        double[][] Kappa
    )
    {
        /// <summary>A line under <see cref="Heading"/> for each temperature.</summary>
        public IEnumerable<string> Lines =>
            Temperatures.Zip(Kappa, (kelvin, kappa) =>
                $"{Size, 10}{1000 * EnergyError, 10:F4}{1000 * ForceError, 10:F4}"
                + $"{kelvin, 10:F1}{kappa[0], 10:F3}{kappa[1], 10:F3}{kappa[2], 10:F3}"
            );

        /// <summary>The largest change of a component since another row, as a share of the largest component.</summary>
        public double ChangeSince(Row before) => before.Kappa.Zip(Kappa, Change).Max();

        private static double Change(double[] from, double[] to) =>
            to.Max() > 0 ? from.Zip(to, (a, b) => Math.Abs(a - b)).Max() / to.Max() : 0;
    }
}
