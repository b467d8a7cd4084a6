using Phonoplan.Anharmonic;
using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>--br or --lbte. With --gp or --bi it stops at the shards of those points and bands.</summary>
/// <param name="isFull">Whether to solve the full equation.</param>
/// <param name="needsCubic">False when stored linewidths are all that is left of the third order.</param>
internal sealed class SolveConductivity(bool isFull, bool needsCubic = true)
    : Step(
        NameOf(isFull, needsCubic),
        needsCubic
            ? [typeof(CellSet), Slots.PrimitiveSymmetryKey, typeof(ScatteringMesh), typeof(CubicConstants)]
            : [typeof(CellSet), Slots.PrimitiveSymmetryKey, typeof(ScatteringMesh)],
        [typeof(Conductivities)]
    )
{
    // As in phono3py: one metre, which keeps a mode that nothing else scatters from carrying infinite heat.
    private const double UsualBoundary = 1e6;

    public override IReadOnlyList<Datum> MayUse =>
        [
            typeof(CellSource),
            typeof(BornCharges),
            typeof(DynamicalMatrix),
            typeof(DisplacementSeed),
            typeof(SpaceGroup),
            BuildPhononCells.CellsKey,
            typeof(HarmonicConstants),
        ];

    protected override void Run(StepContext run)
    {
        var (mesh, chosen, results) = (run.Get<ScatteringMesh>(), run.ChosenPoints(), new List<ThermalConductivity>());
        var options = new TransportOptions
        {
            MassVariances = run.MassVariances(),
            BoundaryMicrometres = run.Settings.Get(Phonon3Options.Boundary, UsualBoundary),
            Coherence = run.Settings.Maybe(Phonon3Options.Coherence)
                ?? (run.Settings.Is(Phonon3Options.Wigner) ? CoherenceModel.Smm19 : null),
        };
        bool writesShards = run.Settings.Is(Phonon3Options.WriteShards) || chosen is not null,
            splits = run.Settings.Is(Phonon3Options.Umklapp);
        int[]? bands = writesShards ? run.ShardBands() : null;
        foreach (var broadening in Phonon3Options.Broadenings(run.Settings))
        {
            var conditions = Phonon3Options.Conditions(run.Settings, broadening);
            var supply = new LinewidthSupply(run, conditions, isFull) { WantedBands = bands };
            conditions = supply.AtStoredTemperatures(conditions);
            GridPoint[] points = chosen ?? [.. mesh.Points];
            var widths = writesShards || !isFull ? supply.Get(points, conditions) : null;
            if (writesShards)
                StageShards(run, supply, HeatCarriers.At(mesh, points, widths!, options), options);
            if (chosen is not null || bands is not null)
                continue;

            var result =
                !isFull ? ThermalConductivity.Rta(mesh, widths!, options)
                : widths is null ? ThermalConductivity.Lbte(mesh, conditions, options, some => supply.Get(points, some))
                : ThermalConductivity.Lbte(
                    mesh,
                    conditions,
                    options,
                    _ => [.. widths],
                    together: conditions.Temperatures.Length
                );
            var file = new StagedFile(KappaFile.NameOf(result), stream => supply.Shards.Write(stream, result, splits));
            LinewidthOutput.Stage(run, LinewidthContents.Of(result, splits), file);
            run.Warn(ConductivityTensor.Of(result, run.PrimitiveSymmetry()));
            Describe(run, result);
            results.Add(result);
        }

        run.Set(new Conductivities([.. results]));
        if (results is [var first, ..])
            Record(run, first);
    }

    private static void StageShards(
        StepContext run,
        LinewidthSupply supply,
        HeatCarriers[] points,
        TransportOptions options
    )
    {
        var widths = points[0].Linewidths;
        int?[] bands = supply.WantedBands is { } wanted ? [.. wanted.Cast<int?>()] : [null];
        StagedFile Shard(HeatCarriers point, int? band) =>
            new(supply.Shards.NameOf(point.Point, widths.Conditions.Broadening, band), stream =>
                supply.Shards.Write(stream, point, options, band)
            );
        LinewidthOutput.Stage(run, LinewidthContents.Of(widths), [.. points.SelectMany(_ => bands, Shard)]);
    }

    private static void Describe(StepContext run, ThermalConductivity result)
    {
        var (temperatures, lines) = (result.Conditions.Temperatures, new List<string>());
        string Row(string label, Mat3 tensor) =>
            $"{label, 9}{string.Concat(Array.ConvertAll(KappaFile.Voigt(tensor), value => $" {(Math.Abs(value) < 5e-4 ? 0 : value), 11:F3}"))}";
        lines.Add(
            $"Thermal conductivity in W/(m·K), by {(result.Full is null ? "relaxation times" : "the full Boltzmann equation")} and "
                + (result.Conditions.Broadening.Sigma is { } sigma ? $"smearing of {sigma} THz:" : "tetrahedra:")
        );
        lines.Add("#   T (K)          xx          yy          zz          yz          xz          xy");
        var (unstable, unscattered) = (-1.0, -1.0);
        for (int t = 0; t < temperatures.Length; t++)
        {
            lines.Add(Row($"{temperatures[t]:F1}", result.Kappa(t)));
            if (result.Full is not null)
                lines.Add(Row("RTA", result.Relaxation[t].Kappa));
            if (result.Coherence is { } coherence)
                lines.Add(Row("coherent", coherence[t]));
            if (result.Full?[t] is { } flow)
                run.Detail($"{temperatures[t]} K took {flow.Iterations} steps of conjugate gradients.");
            if (result.Full?[t].IsPositive == false)
                unstable = Math.Max(unstable, temperatures[t]);
            if (!run.Settings.Has(Phonon3Options.Boundary) && BoundaryShare(result, t) > 0.05)
                unscattered = Math.Max(unscattered, temperatures[t]);
        }

        run.Say(string.Join('\n', lines));
        if (unstable >= 0)
            run.Warn(
                $"at temperatures up to {unstable} K the collision matrix has negative eigenvalues, "
                    + "so the full solution is wrong there and unreliable just above. Use a finer mesh, or add --boundary-mfp."
            );
        if (unscattered >= 0)
            run.Warn(
                $"at temperatures up to {unscattered} K, modes that hardly scatter carry heat that only "
                    + "the default boundary of 1 m limits. Give --boundary-mfp, or use a finer mesh."
            );
    }

    // The share of the heat that is carried by modes which the boundary scatters more than all else does.
    private static double BoundaryShare(ThermalConductivity result, int temperature)
    {
        var (flow, bands, share) = (result.Relaxation[temperature], result.Mesh.Bands, 0.0);
        for (int mode = 0; mode < flow.ModeKappa.Length; mode++)
            if (
                2 * result.Carriers[mode / bands].Boundary[mode % bands]
                > result.Carriers[mode / bands].TotalWidth(temperature, mode % bands)
            )
                share += flow.ModeKappa[mode].Trace;
        return flow.Kappa.Trace > 0 ? share / flow.Kappa.Trace : 0;
    }

    private static void Record(StepContext run, ThermalConductivity result)
    {
        double[][] Table(Func<int, Mat3> tensor) =>
            [.. result.Conditions.Temperatures.Select((_, t) => KappaFile.Voigt(tensor(t)))];
        run.Record("kappa", () => Table(result.Kappa));
        run.Record("kappa-rta", () => Table(t => result.Relaxation[t].Kappa));
        run.Record("gamma", () =>
            result
                .Carriers.Take(4)
                .Select(point => point.Linewidths.Total.TakeLast(result.Mesh.Bands).ToArray())
                .ToArray()
        );
        if (result.Coherence is { } coherence)
            run.Record("kappa-coherent", () => Table(t => coherence[t]));
    }

    private static string NameOf(bool isFull, bool needsCubic) =>
        (isFull, needsCubic) switch
        {
            (true, _) => "full-boltzmann",
            (false, true) => "relaxation-time",
            (false, false) => "merge-linewidths",
        };
}
