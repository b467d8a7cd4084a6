using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Execution;
using Phonoplan.Plans.Phonons;

namespace Phonoplan.Plans.Conductivity;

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
        Signature = new(
            mesh,
            cubic,
            run.Settings.Is(Phonon3Options.AverageOrigins, true),
            conditions,
            run.Settings.Maybe(Phonon3Options.ConstantStrength)
        );
        Shards = new(mesh, Signature, extras);
    }

    public ScatteringSignature Signature { get; }

    public LinewidthShards Shards { get; }

    /// <summary>False once linewidths were read that cannot be traced to the third-order constants. Results are then not signed.</summary>
    public bool IsTraced { get; private set; } = true;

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
        string? name = mesh
            .Points.Append<GridPoint?>(null)
            .Select(point => Shards.NameOf(point, conditions.Broadening))
            .FirstOrDefault(candidate => File.Exists(run.Job.PathOf(candidate)));
        if (name is null || (places.IsEmpty && naming.Any(settings.Has)))
            return conditions;

        double[] stored = LinewidthShards.StoredTemperatures(run.Job.PathOf(name));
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

    /// <summary>Reads a shard for each point, or else one whole kappa file.</summary>
    private Linewidths[] Read(IReadOnlyList<GridPoint> points, ScatteringConditions conditions)
    {
        string[] names = [.. points.Select(point => Shards.NameOf(point, conditions.Broadening))];
        string[] missing = [.. names.Where(name => !File.Exists(run.Job.PathOf(name)))];
        string whole = Shards.NameOf(null, conditions.Broadening);
        var (widths, unsigned) = (new List<Linewidths>(), new List<string>());
        void ReadFile(string name, IReadOnlyList<GridPoint> held)
        {
            widths.AddRange(Shards.Read(run.Input(name), held, conditions, out bool isSigned));
            if (!isSigned)
                unsigned.Add(name);
        }

        if (missing.Length == names.Length && File.Exists(run.Job.PathOf(whole)))
            ReadFile(whole, points);
        else if (missing.Length > 0)
            throw Missing(missing, points.Where((_, p) => missing.Contains(names[p])));
        else
            for (int p = 0; p < names.Length; p++)
                ReadFile(names[p], [points[p]]);

        if (unsigned.Count > 0)
            run.Warn(
                $"{unsigned[0]}{(unsigned.Count > 1 ? $" and {unsigned.Count - 1} more" : "")} came from another program: "
                    + "the frequencies match, but the third-order constants cannot be checked."
            );
        else if (run.Find<CubicConstants>() is null)
            run.Warn("there is no fc3.hdf5, so it cannot be checked that all linewidths came from the same one.");
        IsTraced &= unsigned.Count == 0 && run.Find<CubicConstants>() is not null;
        if (run.Settings.Is(Phonon3Options.Umklapp) && widths.Exists(point => point.Normal is null))
            throw run.Settings.Refuse(
                Phonon3Options.Umklapp,
                "needs gamma_N, which the stored linewidths lack.",
                "leave it out, or compute them again."
            );
        run.Say($"Linewidths of {points.Count} grid points from {(missing.Length == 0 ? "their shards" : whole)}.");
        return [.. widths];
    }

    private InputException Missing(string[] names, IEnumerable<GridPoint> points)
    {
        string others =
            names.Length == 1
                ? ""
                : $", as are {names.Length - 1} more: {string.Join(", ", names.Skip(1).Take(8))}{(names.Length > 9 ? ", …" : "")}";
        return new(
            run.Job.PathOf(names[0]),
            0,
            $"this shard is missing{others}.",
            $"run the same command with --write-gamma --gp {string.Join(' ', points.Select(point => point.Number))} in place of the option that reads."
        );
    }

    private Linewidths[] Compute(IReadOnlyList<GridPoint> points, ScatteringConditions conditions)
    {
        if (LinewidthJobs.AreWanted(run.Settings))
            return LinewidthJobs.Run(run, Shards, points, conditions, extras);
        var sweep = new LinewidthSweep(phonons.Value, conditions, extras);
        run.Detail($"The scattering needs about {sweep.Bytes(points.Count) / 1e6:F0} MB.");
        sweep.RequireMemory(points.Count);
        var checkpoints = run.Find<CheckpointFolder>() is { } folder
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
