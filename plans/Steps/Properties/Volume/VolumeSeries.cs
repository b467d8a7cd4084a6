using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>One crystal at several volumes: the memory of a harmonic plan for each. The reference is first.</summary>
internal sealed record VolumeSeries(ImmutableArray<Memory> Volumes)
{
    /// <summary>A series whose every memory still has the source that gave its forces.</summary>
    public static readonly Datum WithSource = new(typeof(VolumeSeries), "from a source of forces");

    public DynamicalMatrix this[int volume] => Volumes[volume].Get<DynamicalMatrix>();

    public CrystalSymmetry SymmetryAt(int volume) => Volumes[volume].Get<CrystalSymmetry>(Slots.Primitive);

    /// <summary>
    /// Runs a plan for each volume in a memory of its own. All get the primitive matrix of the first, so that their
    /// q-points agree.
    /// </summary>
    public static VolumeSeries Run(StepContext run, IEnumerable<Job> jobs, Func<Job, int, Memory> solve)
    {
        var volumes = new List<Memory>();
        foreach (var job in jobs)
        {
            var settings = volumes is [var first, ..]
                ? job.Settings.With(CellOptions.PrimitiveAxes, new(first.Get<CellSet>().PrimitiveMatrix))
                : job.Settings;
            var solved = solve(job with { Settings = settings }, volumes.Count);
            volumes.Add(solved);
            AdoptJournal(run, solved.Find<Journal>() ?? Journal.Empty);
            run.Warn(AcousticModes.Of(solved.Get<DynamicalMatrix>()));
        }

        return run.Set(run.Hooks.Value("volumes", new VolumeSeries([.. volumes])));
    }

    // The report lists what each volume read and warned of. The files that it staged are dropped.
    private static void AdoptJournal(StepContext run, Journal journal)
    {
        var inputs = run.Journal.Inputs.AddRange(journal.Inputs);
        var warnings = run.Journal.Warnings.AddRange(journal.Warnings);
        run.Set(run.Journal with { Inputs = inputs, Warnings = warnings });
    }
}
