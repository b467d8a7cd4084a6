using Phonoplan.Anharmonic;
using Phonoplan.Checks;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>What every step that gives a conductivity does with it: its file, its table and its warnings.</summary>
internal static class ConductivityReport
{
    // In μm. As in phono3py: one metre, which keeps a mode that nothing else scatters from carrying infinite heat.
    private const double UsualBoundary = 1e6;

    // Of the conductivity. Above this, a boundary that the user did not choose shows in the result.
    private const double NotableBoundaryShare = 0.05;

    // Half of the last printed digit, so that no zero is printed with a minus sign.
    private const double PrintedAsZero = 5e-4;

    private const int RecordedPoints = 4;

    /// <summary>The scattering besides that among phonons, and the coherence term, as the settings give them.</summary>
    public static TransportOptions TransportOptionsOf(StepContext run)
    {
        CoherenceModel? wigner = run.Settings.Is(Phonon3Options.Wigner) ? CoherenceModel.Smm19 : null;
        return new()
        {
            MassVariances = run.MassVariances(),
            BoundaryMicrometres = run.Settings.Get(Phonon3Options.Boundary, UsualBoundary),
            Coherence = run.Settings.Maybe(Phonon3Options.Coherence) ?? wigner,
        };
    }

    /// <summary>Stages, checks and prints a result, and passes it on.</summary>
    public static ThermalConductivity Publish(StepContext run, LinewidthShards shards, ThermalConductivity result)
    {
        bool splitsUmklapp = run.Settings.Is(Phonon3Options.Umklapp);
        var file = new StagedFile(KappaFile.NameOf(result), stream => shards.Write(stream, result, splitsUmklapp));
        LinewidthOutput.Stage(run, LinewidthContents.Of(result, splitsUmklapp), file);
        run.Warn(ConductivityTensor.Of(result, result.Mesh.Symmetry));
        PrintTable(run, result);
        WarnOfTemperatures(run, result);
        return result;
    }

    /// <summary>Leaves the results in memory, and records the first.</summary>
    public static void Keep(StepContext run, List<ThermalConductivity> results)
    {
        run.Set(new Conductivities([.. results]));
        if (results is not [var result, ..])
            return;

        double[][] Table(Func<int, Mat3> tensor) =>
            [.. result.Conditions.Temperatures.Select((_, t) => KappaFile.Voigt(tensor(t)))];
        double[] AtLastTemperature(HeatCarriers point) => [.. point.Linewidths.Total.TakeLast(result.Mesh.Bands)];
        run.Record("kappa", () => Table(t => result.Kappa(t)));
        run.Record("kappa-rta", () => Table(t => result.Relaxation[t].Kappa));
        run.Record("gamma", () => result.Carriers.Take(RecordedPoints).Select(AtLastTemperature).ToArray());
        if (result.Coherence is { } coherence)
            run.Record("kappa-coherent", () => Table(t => coherence[t]));
    }

    private static void PrintTable(StepContext run, ThermalConductivity result)
    {
        string method = result.Full is null ? "relaxation times" : "the full Boltzmann equation";
        List<string> lines =
        [
            $"Thermal conductivity in W/(m·K), by {method} and {result.Conditions.Broadening.InWords()}:",
            "#   T (K)          xx          yy          zz          yz          xz          xy",
        ];
        foreach (var (t, kelvin) in result.Conditions.Temperatures.Index())
        {
            lines.Add(Row($"{kelvin:F1}", result.Kappa(t)));
            if (result.Full is { } full)
            {
                lines.Add(Row("RTA", result.Relaxation[t].Kappa));
                run.Detail($"{kelvin} K took {full[t].Iterations} steps of conjugate gradients.");
            }

            if (result.Coherence is { } coherence)
                lines.Add(Row("coherent", coherence[t]));
        }

        run.Say(string.Join('\n', lines));
    }

    private static string Row(string label, Mat3 tensor)
    {
        static string Column(double value) => $" {(Math.Abs(value) < PrintedAsZero ? 0 : value), 11:F3}";
        return $"{label, 9}{string.Concat(Array.ConvertAll(KappaFile.Voigt(tensor), Column))}";
    }

    private static void WarnOfTemperatures(StepContext run, ThermalConductivity result)
    {
        if (HighestWhere(result, t => result.Full?[t].IsPositive == false) is { } unstable)
            run.Warn(
                $"at temperatures up to {unstable} K the collision matrix has negative eigenvalues, "
                    + "so the full solution is wrong there and unreliable just above. "
                    + "Use a finer mesh, or add --boundary-mfp."
            );
        if (run.Settings.Has(Phonon3Options.Boundary))
            return;
        if (HighestWhere(result, t => BoundaryShare(result, t) > NotableBoundaryShare) is { } unscattered)
            run.Warn(
                $"at temperatures up to {unscattered} K, modes that hardly scatter carry heat that only "
                    + "the default boundary of 1 m limits. Give --boundary-mfp, or use a finer mesh."
            );
    }

    // The highest temperature, in K, whose index passes a test; null if none does.
    private static double? HighestWhere(ThermalConductivity result, Func<int, bool> holds)
    {
        double? highest = null;
        var temperatures = result.Conditions.Temperatures;
        for (int t = 0; t < temperatures.Length; t++)
        {
            if (holds(t))
                highest = Math.Max(highest ?? 0, temperatures[t]);
        }

        return highest;
    }

    // The share of the heat that is carried by modes which the boundary scatters more than all else does.
    private static double BoundaryShare(ThermalConductivity result, int temperatureIndex)
    {
        var flow = result.Relaxation[temperatureIndex];
        int bands = result.Mesh.Bands;
        double limited = 0;
        for (int mode = 0; mode < flow.ModeKappa.Length; mode++)
        {
            var point = result.Carriers[mode / bands];
            int band = mode % bands;
            if (2 * point.Boundary[band] > point.TotalWidth(temperatureIndex, band))
                limited += flow.ModeKappa[mode].Trace;
        }

        return flow.Kappa.Trace > 0 ? limited / flow.Kappa.Trace : 0;
    }
}
