using Phonoplan.Formats;
using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Finds scenarios, and the golden folders that mirror them: scenarios/a/b has golden/a/b.</summary>
internal static class ScenarioTree
{
    private const string RootName = "scenarios";

    public static IReadOnlyList<LocatedScenario> Find(string folder)
    {
        const string Fix = "name the folder that holds the scenarios.";
        if (!Directory.Exists(folder))
            throw new InputException(folder, 0, "there is no such folder.", Fix);
        var files = Files(folder, Scenario.FileName);
        if (files.Count == 0)
            throw new InputException(folder, 0, $"there is no {Scenario.FileName} in or below this folder.", Fix);
        return
        [
            .. from file in files
            let place = Locate(Path.GetDirectoryName(file)!, folder)
            select new LocatedScenario(place.Name, Scenario.Load(file), place.Golden),
        ];
    }

    /// <summary>
    /// Golden files in folders that mirror no scenario. They are never deleted, as they may belong to another tree.
    /// </summary>
    public static IEnumerable<ScenarioResult> Strays(string folder, IReadOnlyList<LocatedScenario> scenarios)
    {
        static CheckCase Orphan(string file) =>
            new(Path.GetFileName(file), Verdict.Orphaned, $"no scenario uses {file}; delete it");
        var roots = Directory.GetDirectories(folder, RootName).DefaultIfEmpty(folder);
        string[] mirrors = [.. roots.Select(root => Locate(root, folder).Golden).Where(Directory.Exists)];
        return from file in mirrors.SelectMany(mirror => Files(mirror, $"*{GoldenFolder.Suffix}"))
            group file by Path.GetDirectoryName(file)! into stray
            where !scenarios.Any(located => located.GoldenPath == stray.Key)
            select new ScenarioResult(Path.GetFileName(stray.Key), null, [.. stray.Select(Orphan)], [], 0);
    }

    private static (string Name, string Golden) Locate(string folder, string given)
    {
        var root = RootOf(folder, given);
        string name = Path.GetRelativePath(root.FullName, Info(folder).FullName);
        string golden = Info(Path.Combine(root.FullName, "..", "golden", name)).FullName;
        return (name == "." ? root.Name : name.Replace('\\', '/'), golden);
    }

    // The nearest folder named scenarios. Without one it is the folder given, or its parent if that is a scenario.
    private static DirectoryInfo RootOf(string folder, string given)
    {
        for (var above = Info(folder); above is not null; above = above.Parent)
        {
            if (above.Name == RootName)
                return above;
        }

        bool isScenario = File.Exists(Path.Combine(given, Scenario.FileName));
        return isScenario && Info(given).Parent is { } parent ? parent : Info(given);
    }

    private static DirectoryInfo Info(string path) => new(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));

    private static IReadOnlyList<string> Files(string folder, string pattern)
    {
        try
        {
            return Discovery.Files(folder, pattern);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                folder,
                0,
                $"the folder cannot be searched: {error.Message}",
                "check its permissions, or start the name of an inner folder with _ to skip it."
            );
        }
    }
}
