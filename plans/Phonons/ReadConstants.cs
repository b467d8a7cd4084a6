using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Phonons;

/// <summary>Takes force constants from the parameter file, or else from FORCE_CONSTANTS or force_constants.hdf5.</summary>
internal sealed class ReadConstants()
    : Step("read-force-constants", [typeof(CellSource), typeof(CellSet)], [typeof(HarmonicConstants)])
{
    public const string TextName = "FORCE_CONSTANTS",
        Hdf5Name = "force_constants.hdf5";

    /// <summary>Whether a job starts from stored force constants rather than from forces.</summary>
    public static bool Applies(Job job, CellSource source) =>
        ConstantsOptions.Reads(job.Settings)
        ?? (source.Parameters?.HasForceConstants == true || FindFile(job) is not null);

    protected override void Run(StepContext run)
    {
        var (source, cells) = (run.Get<CellSource>(), run.Get<CellSet>());
        var (constants, path) = (source.Parameters?.ForceConstantsFor(cells), source.Path);
        if (constants is null)
        {
            path = run.Input(FindFile(run.Job) ?? TextName);
            constants = ForceConstantsFile.Read(path, cells, source.Units);
            string? forces = source.Parameters?.Displacements is { HasForces: true }
                ? source.Path
                : InputFile.Find(run.Job.PathOf("FORCE_SETS"));
            if (
                forces is not null
                && ConstantsOptions.Reads(run.Settings) is null
                && File.GetLastWriteTimeUtc(forces) > File.GetLastWriteTimeUtc(path).AddSeconds(2)
            )
                run.Warn(
                    $"{path} is used, although the forces in {forces} are newer. Add --noreadfc to use those, or --readfc to silence this."
                );
        }

        run.Set(run.Hooks.Value("force-constants", constants));
        run.Say($"Force constants from {Path.GetFileName(path)}.");
    }

    private static string? FindFile(Job job)
    {
        string[] names = (
            job.Settings.Find(ConstantsOptions.ReadFormat) ?? job.Settings.Find(ConstantsOptions.Format)
        ) switch
        {
            "hdf5" => [Hdf5Name],
            "text" => [TextName],
            _ => job.Settings.Is(OutputOptions.Hdf5) ? [Hdf5Name, TextName] : [TextName, Hdf5Name],
        };
        return names
            .Select(name => Path.GetFileName(InputFile.Find(job.PathOf(name))))
            .FirstOrDefault(name => name is not null);
    }
}
