using Phonoplan.Volume;

namespace Phonoplan.Plots;

/// <summary>Figures of Grüneisen parameters and of the quasi-harmonic approximation.</summary>
internal static class VolumeFigures
{
    public static Axis Gruneisen { get; } = new(@"Grüneisen parameter $\gamma$");

    /// <summary>The parameters above the bands. They are left out where the frequency is at most the cutoff, since they diverge there.</summary>
    public static Figure Bands(GruneisenBands result, double cutoff, string unit)
    {
        Panel Draw(Axis axis, Func<GruneisenModes, int, int, double> value) =>
            PhononPanels.Bands(
                [
                    .. result.Bands.Panels.Zip(result.Panels, (panel, values) =>
                        new BandPiece(
                            new(panel.Distances[0], panel.Segment.From, panel.Segment.FromLabel),
                            new(panel.Distances[^1], panel.Segment.To, panel.Segment.ToLabel),
                            panel.Distances,
                            [
                                .. Enumerable
                                    .Range(0, panel.Modes.BandCount)
                                    .Select(band =>
                                        Enumerable
                                            .Range(0, panel.Modes.Count)
                                            .Select(point => value(values, point, band))
                                            .ToArray()
                                    ),
                            ]
                        )
                    ),
                ],
                axis
            );
        return new(
            Draw(Gruneisen, (values, point, band) =>
                Math.Abs(values.Modes.Frequencies(point)[band]) > cutoff ? values.Parameters(point)[band] : double.NaN
            ),
            Draw(PhononPanels.Frequency(unit), (values, point, band) => values.Modes.Frequencies(point)[band])
        )
        {
            Columns = 1,
        };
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
        return new(
            new("Volume (Å$^3$)"),
            new(label),
            Series.Lines(wells.Select(well => (fine.AsEnumerable(), fine.Select(well.State.EnergyAt)))) with
            {
                Colour = 0,
            },
            Series.Points(wells.SelectMany(_ => volumes), wells.SelectMany(well => well.Energies)) with
            {
                Colour = 0,
            },
            Series.Line(wells.Select(well => well.State.Volume), wells.Select(well => well.State.Energy)) with
            {
                Style = SeriesStyle.LineAndPoints,
                Colour = 1,
            }
        );
    }

    /// <summary>The panels of a quasi-harmonic calculation, under the names of phonopy-qha's figures.</summary>
    public static IEnumerable<(string Name, Func<Panel> Draw)> Of(QuasiHarmonic result, int thinning)
    {
        (string, Func<Panel>) Curve(string name, string label, Func<QuasiHarmonicPoint, double> value) =>
            (name, () =>
                new(
                    PhononPanels.Temperature,
                    new(label),
                    Series.Line(result.Points.Select(point => point.Temperature), result.Points.Select(value))
                )
            );

        yield return ("helmholtz-volume", () =>
            Wells(
                [.. result.Samples.Select(sample => sample.Volume)],
                [
                    .. result
                        .Points.Where((_, t) => t % thinning == 0)
                        .Select(point => (point.State, point.FreeEnergies)),
                ],
                "Free energy (eV)"
            )
        );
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
