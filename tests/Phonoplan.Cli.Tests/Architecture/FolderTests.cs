using System.Reflection;

namespace Phonoplan.Cli.Tests.Architecture;

/// <summary>The folders of each project can be read in order, since none uses another that uses it.</summary>
public class FolderTests
{
    private const string OwnFiles = ".";

    private static readonly string[][] Projects =
    [
        ["src/Phonoplan", "Phonoplan.Physics"],
        ["src/Phonoplan.Formats", "Phonoplan.Formats"],
        ["src/Phonoplan.Plots", "Phonoplan.Plots"],
        ["src/Phonoplan.Comparison", "Phonoplan.Comparison"],
        ["src/Phonoplan.Options", "Phonoplan.Options"],
        ["src/Phonoplan.Jobs", "Phonoplan.Jobs"],
        ["src/Phonoplan.Harness", "Phonoplan.Harness"],
        ["src/Phonoplan.Cli", "phonoplan"],
        ["plans", "Phonoplan.Plans"],
    ];

    [TestCaseSource(nameof(Projects))]
    public void Folders_FormNoCycle(string project, string assembly)
    {
        var crossings = Crossings(project, assembly);
        var next = crossings.ToLookup(crossing => crossing.Key.From, crossing => crossing.Key.To);
        var inCycles = crossings.Where(crossing => Reaches(crossing.Key.To, crossing.Key.From, next, []));
        Assert.That(inCycles.Count(), Is.Zero, Describe(inCycles));
    }

    [TestCase(
        "src/Phonoplan",
        "Phonoplan.Physics",
        "",
        ". Numerics Crystals Symmetry ForceConstants Harmonic Volume Anharmonic Potentials Vibrations Checks"
    )]
    [TestCase("plans", "Phonoplan.Plans", "", "Steps Fakes Laws Workflows Scenarios Ports")]
    [TestCase(
        "plans",
        "Phonoplan.Plans",
        "Steps/",
        "Options . Cells Displacements Forces Constants Modes Properties Output"
    )]
    public void EachFolder_UsesOnlyThoseBeforeIt(string project, string assembly, string parent, string order)
    {
        string[] folders = [.. order.Split(' ').Select(folder => parent + folder)];
        var backwards = Crossings(project, assembly)
            .Where(crossing => folders.Contains(crossing.Key.From))
            .Where(crossing => !folders.TakeWhile(folder => folder != crossing.Key.From).Contains(crossing.Key.To));
        Assert.That(backwards.Count(), Is.Zero, Describe(backwards));
    }

    [Test]
    public void Scan_FindsAKnownUse() =>
        Assert.That(
            Crossings("src/Phonoplan", "Phonoplan.Physics").Select(crossing => crossing.Key),
            Has.Member(("Harmonic", "ForceConstants"))
        );

    private static List<IGrouping<(string From, string To), (string User, string Used)>> Crossings(
        string project,
        string assembly
    ) =>
        [
            .. SourceUses
                .Of(project, Assembly.Load(assembly))
                .Where(use => Path.GetDirectoryName(use.User) != Path.GetDirectoryName(use.Used))
                .GroupBy(use => Siblings(use.User, use.Used)),
        ];

    /// <summary>The folders in which two files lie, just below the one that holds both.</summary>
    private static (string From, string To) Siblings(string user, string used)
    {
        string[] from = [.. user.Split('/')[..^1], OwnFiles];
        string[] to = [.. used.Split('/')[..^1], OwnFiles];
        int depth = from.AsSpan().CommonPrefixLength(to) + 1;
        return (string.Join('/', from[..depth]), string.Join('/', to[..depth]));
    }

    private static bool Reaches(string from, string to, ILookup<string, string> next, HashSet<string> seen) =>
        from == to || (seen.Add(from) && next[from].Any(folder => Reaches(folder, to, next, seen)));

    private static string Describe(
        IEnumerable<IGrouping<(string From, string To), (string User, string Used)>> crossings
    )
    {
        const int MostShown = 6;
        static string Name(string file) => Path.GetFileNameWithoutExtension(file);
        var lines =
            from crossing in crossings
            let examples = crossing.Take(MostShown).Select(use => $"{Name(use.User)}>{Name(use.Used)}")
            select $"{crossing.Key.From} uses {crossing.Key.To} {crossing.Count()} times: {string.Join(' ', examples)}\n";
        return string.Concat(lines);
    }
}
