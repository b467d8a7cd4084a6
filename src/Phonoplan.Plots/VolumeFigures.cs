using Phonoplan.Volume;

namespace Phonoplan.Plots;

/// <summary>Figures of Grüneisen parameters and of the quasi-harmonic approximation.</summary>
internal static class VolumeFigures
{
    public static Axis Gruneisen { get; } = new(@"Grüneisen parameter $\gamma$");

    /// <summary>
    /// The parameters above the bands. They are left out where the frequency is at most the cutoff, since they diverge
    /// there.
    /// </summary>
    public static Figure Bands(GruneisenBands result, double cutoff, string unit)
    {
        Panel Draw(Axis axis, Func<GruneisenModes, int, int, double> value)
        {
            var pieces = result.Bands.Panels.Zip(result.Panels, (panel, values) =>
                BandPiece.Of(panel, (point, band) => value(values, point, band))
            );
            return PhononPanels.Bands([.. pieces], axis);
        }

        static double Frequency(GruneisenModes values, int point, int band) => values.Modes.Frequencies(point)[band];
        double Parameter(GruneisenModes values, int point, int band) =>
            Math.Abs(Frequency(values, point, band)) > cutoff ? values.Parameters(point)[band] : double.NaN;

        return new(Draw(Gruneisen, Parameter), Draw(PhononPanels.Frequency(unit), Frequency)) { Columns = 1 };
    }

    public static Panel Modes(GruneisenMesh mesh, double cutoff, string unit)
    {
        var shown = mesh
            .Values.Modes.AllFrequencies.ToArray()
            .Zip(mesh.Values.AllParameters.ToArray())
            .Where(mode => mode.First > cutoff)
            .ToList();
        return new(
            PhononPanels.Frequency(unit),
            Gruneisen,
            Series.Points(shown.Select(mode => mode.First), shown.Select(mode => mode.Second))
        );
    }

    /// <summary>Energies with their fitted curves, and the line through the minima.</summary>
    public static Panel Wells(
        IReadOnlyList<double> volumes,
        IReadOnlyList<(EquationOfState State, ImmutableArray<double> Energies)> wells,
        string label
    )
    {
        double[] fine = [.. Enumerable.Range(0, 101).Select(i => double.Lerp(volumes.Min(), volumes.Max(), i / 100.0))];
        var curves = Series.Lines(wells.Select(well => (fine.AsEnumerable(), fine.Select(well.State.EnergyAt))));
        var samples = Series.Points(wells.SelectMany(_ => volumes), wells.SelectMany(well => well.Energies));
        var minima = Series.Line(wells.Select(well => well.State.Volume), wells.Select(well => well.State.Energy));
        return new(
            new("Volume (Å$^3$)"),
            new(label),
            curves with
            {
                Colour = 0,
            },
            samples with
            {
                Colour = 0,
            },
            minima with
            {
                Style = SeriesStyle.LineAndPoints,
                Colour = 1,
            }
        );
    }

    /// <summary>The panels of a quasi-harmonic calculation, under the names of phonopy-qha's figures.</summary>
    public static IEnumerable<(string Name, Func<Panel> Draw)> Of(QuasiHarmonic result, int thinning)
    {
        var kelvin = result.Points.Select(point => point.Temperature);
        (string, Func<Panel>) Curve(string name, string label, Func<QuasiHarmonicPoint, double> value) =>
            (name, () => new(PhononPanels.Temperature, new(label), Series.Line(kelvin, result.Points.Select(value))));

        var volumes = result.Samples.Select(sample => sample.Volume);
        var wells = result.Points.Where((_, t) => t % thinning == 0).Select(point => (point.State, point.FreeEnergies));
        yield return ("helmholtz-volume", () => Wells([.. volumes], [.. wells], "Free energy (eV)"));
        yield return Curve("volume-temperature", "Volume (Å$^3$)", point => point.State.Volume);
        yield return Curve("thermal_expansion", "Volume expansion (10$^{-6}$/K)", point => 1e6 * point.Expansion);
        yield return Curve("gibbs-temperature", "Gibbs energy (eV)", point => point.State.Energy);
        yield return Curve("bulk_modulus-temperature", "Bulk modulus (GPa)", point => point.State.BulkModulus);
        yield return Curve("Cp-temperature", "$C_P$ (J/(K mol))", point => point.HeatCapacity);
        yield return Curve("gruneisen-temperature", Gruneisen.Label, point => point.Gruneisen);
        if (result.Samples[0].ElectronicFreeEnergies.IsEmpty)
            yield return Curve("Cp-temperature_polyfit", "$C_P$ (J/(K mol))", point => point.HeatCapacityFromEntropy);
    }
}
