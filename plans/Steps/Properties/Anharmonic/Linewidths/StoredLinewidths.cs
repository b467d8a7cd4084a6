using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads linewidths from the shards or the kappa file in the folder.</summary>
internal sealed class StoredLinewidths(StepContext run, LinewidthShards shards, SweepExtras extras)
{
    private static readonly Option[] TemperatureOptions =
    [
        Phonon3Options.Temperatures,
        MeshOptions.MinTemperature,
        MeshOptions.MaxTemperature,
        MeshOptions.TemperatureStep,
    ];

    /// <summary>The conditions at the stored temperatures, or at those of them that --read-collision picks.</summary>
    /// <remarks>Temperatures that the settings name are kept.</remarks>
    public ScatteringConditions AtStoredTemperatures(ScatteringConditions conditions)
    {
        var settings = run.Settings;
        var places = settings.Get(Phonon3Options.ReadCollisions, []);
        string? name = FolderOf(conditions).FirstName();
        if (name is null || (places.IsEmpty && TemperatureOptions.Any(settings.Has)))
            return conditions;

        var stored = LinewidthContents.Read(run.Job.PathOf(name)).Temperatures;
        if (places.Any(place => place < 0 || place >= stored.Length))
            throw settings.Refuse(
                Phonon3Options.ReadCollisions,
                $"counts from 0, and {name} holds {stored.Length} temperature(s).",
                "give 'all', or lower numbers."
            );
        ImmutableArray<double> chosen = places.IsEmpty ? [.. stored] : [.. places.Select(place => stored[place])];
        if (TemperatureOptions.Any(settings.Has) && !chosen.SequenceEqual(conditions.Temperatures))
            throw settings.Refuse(
                Phonon3Options.ReadCollisions,
                "picks other temperatures than those that are asked for.",
                "give it 'all'."
            );
        return conditions with { Temperatures = chosen };
    }

    public Linewidths[] Read(IReadOnlyList<GridPoint> points, ScatteringConditions conditions)
    {
        var folder = FolderOf(conditions);
        bool hasCubic = run.Find<CubicConstants>() is not null;
        if (!hasCubic && folder.FirstName() is { } first)
            StoredSymmetry.RequireThatOfMesh(run.Job.PathOf(first), shards, conditions.Broadening);

        bool splitsUmklapp = run.Settings.Is(Phonon3Options.Umklapp);
        var parts =
            (splitsUmklapp ? CostlyParts.Normal : 0)
            | (extras.HasFlag(SweepExtras.MeanStrengths) ? CostlyParts.MeanStrengths : 0);
        var widths = folder.Read(points, conditions, parts);
        foreach (string path in folder.Used)
            run.Input(Path.GetFileName(path));

        if (folder.Untraced.Count > 0)
            run.Warn(
                $"{LinewidthOutput.FirstOf(folder.Untraced)} came from another program: "
                    + "the frequencies match, but the third-order constants cannot be checked."
            );
        else if (!hasCubic)
            run.Warn("there is no fc3.hdf5, so the linewidths cannot be checked against it.");
        if (splitsUmklapp && widths.Any(point => point.Normal is null))
            throw run.Settings.Refuse(
                Phonon3Options.Umklapp,
                "needs gamma_N, which the stored linewidths lack.",
                "leave it out, or compute them again."
            );
        string source = folder.WasWhole ? Path.GetFileName(folder.Used[0]) : "their shards";
        run.Say($"Linewidths of {points.Count} grid points from {source}.");
        return widths;
    }

    private LinewidthFolder FolderOf(ScatteringConditions conditions) =>
        new(run.Job.Folder, shards, conditions.Broadening);
}
