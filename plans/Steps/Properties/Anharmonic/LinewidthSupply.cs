using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Gives a step the linewidths of grid points: read from shards, or computed with progress and checkpoints.</summary>
internal sealed class LinewidthSupply
{
    private readonly StepContext run;
    private readonly ScatteringMesh mesh;
    private readonly SweepExtras extras;
    private readonly Lazy<ThreePhonons> phonons;

    public LinewidthSupply(StepContext run, ScatteringConditions conditions, bool withRows)
    {
        (this.run, mesh, phonons) = (run, run.Get<ScatteringMesh>(), new(run.Interaction));
        bool withMeans =
            run.Settings.Is(Phonon3Options.MeanStrengths) | run.Settings.Has(Phonon3Options.ConstantStrength);
        extras = (withRows ? SweepExtras.CollisionRows : 0) | (withMeans ? SweepExtras.MeanStrengths : 0);
        var cubic = run.Find<CubicConstants>() is null ? null : run.Cubic();
        var origin = new LinewidthOrigin(
            mesh,
            cubic,
            run.Settings.Is(Phonon3Options.AverageOrigins, true),
            conditions,
            run.Settings.Maybe(Phonon3Options.ConstantStrength)
        );
        Shards = new(mesh, origin, extras);
    }

    public LinewidthShards Shards { get; }

    /// <summary>The only bands to compute, from 0; null for all.</summary>
    public int[]? WantedBands { get; init; }

    public static bool ReadsShards(Settings settings) =>
        settings.Is(Phonon3Options.ReadShards) | settings.Has(Phonon3Options.ReadCollisions);

    public Linewidths[] Get(IReadOnlyList<GridPoint> points, ScatteringConditions conditions) =>
        ReadsShards(run.Settings) ? Read(points, conditions) : Compute(points, conditions);

    /// <summary>The conditions at the temperatures that the shards hold, when shards are read and the settings name no temperature.</summary>
    public ScatteringConditions AtStoredTemperatures(ScatteringConditions conditions)
    {
        var settings = run.Settings;
        if (!ReadsShards(settings))
            return conditions;
        var places = settings.Get(Phonon3Options.ReadCollisions, []);
        Option[] naming =
        [
            Phonon3Options.Temperatures,
            MeshOptions.MinTemperature,
            MeshOptions.MaxTemperature,
            MeshOptions.TemperatureStep,
        ];
        string? name = new LinewidthFolder(run.Job.Folder, Shards, conditions.Broadening).FirstName();
        if (name is null || (places.IsEmpty && naming.Any(settings.Has)))
            return conditions;

        var stored = LinewidthContents.Read(run.Job.PathOf(name)).Temperatures;
        if (places.Any(place => place < 0 || place >= stored.Length))
            throw settings.Refuse(
                Phonon3Options.ReadCollisions,
                $"counts from 0, and {name} holds {stored.Length} temperature(s).",
                "give 'all', or lower numbers."
            );
        ImmutableArray<double> chosen = places.IsEmpty ? [.. stored] : [.. places.Select(place => stored[place])];
        return naming.Any(settings.Has) && !chosen.SequenceEqual(conditions.Temperatures)
            ? throw settings.Refuse(
                Phonon3Options.ReadCollisions,
                "picks other temperatures than those that are asked for.",
                "give it 'all'."
            )
            : conditions with
            {
                Temperatures = chosen,
            };
    }

    private Linewidths[] Read(IReadOnlyList<GridPoint> points, ScatteringConditions conditions)
    {
        bool splits = run.Settings.Is(Phonon3Options.Umklapp);
        var parts =
            (splits ? CostlyParts.Normal : 0)
            | (extras.HasFlag(SweepExtras.MeanStrengths) ? CostlyParts.MeanStrengths : 0);
        var folder = new LinewidthFolder(run.Job.Folder, Shards, conditions.Broadening);
        var widths = folder.Read(points, conditions, parts);
        foreach (string path in folder.Used)
            run.Input(Path.GetFileName(path));

        bool hasCubic = run.Find<CubicConstants>() is not null;
        if (folder.Untraced.Count > 0)
            run.Warn(
                $"{LinewidthOutput.FirstOf(folder.Untraced)} came from another program: "
                    + "the frequencies match, but the third-order constants cannot be checked."
            );
        else if (!hasCubic)
            run.Warn("there is no fc3.hdf5, so the linewidths cannot be checked against it.");
        if (splits && widths.Any(point => point.Normal is null))
            throw run.Settings.Refuse(
                Phonon3Options.Umklapp,
                "needs gamma_N, which the stored linewidths lack.",
                "leave it out, or compute them again."
            );
        string source = folder.WasWhole ? Path.GetFileName(folder.Used[0]) : "their shards";
        run.Say($"Linewidths of {points.Count} grid points from {source}.");
        return widths;
    }

    private Linewidths[] Compute(IReadOnlyList<GridPoint> points, ScatteringConditions conditions)
    {
        if (LinewidthJobs.AreWanted(run.Settings))
            return LinewidthJobs.Run(run, Shards, points, conditions, extras);
        var sweep = new LinewidthSweep(phonons.Value, conditions, extras) { WantedBands = WantedBands };
        run.Detail($"The scattering needs about {sweep.Bytes(points.Count) / 1e6:F0} MB.");
        sweep.RequireMemory(points.Count);

        // A checkpoint stands for a whole point.
        var checkpoints =
            WantedBands is null && run.Find<CheckpointFolder>() is { } folder
                ? new Checkpoints(run, folder, Shards, conditions)
                : null;
        var widths = checkpoints?.Resume(points) ?? new Linewidths?[points.Count];
        int[] left = [.. Enumerable.Range(0, points.Count).Where(p => widths[p] is null)];
        var progress = new SweepProgress(run, points.Sum(point => point.Weight), left.Sum(p => points[p].Weight));
        sweep.Run(Array.ConvertAll(left, p => points[p].Q), (n, found) =>
        {
            widths[left[n]] = found;
            checkpoints?.Save(points[left[n]], found);
            progress.Advance(points[left[n]].Weight);
        });
        return widths!;
    }
}
