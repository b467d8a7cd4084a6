using Phonoplan.Formats;
using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Finds scenarios, and the golden folders that mirror them: scenarios/a/b has golden/a/b.</summary>
internal static class ScenarioTree
{
    private const string RootName = "scenarios";

    public static IReadOnlyList<LocatedScenario> Find(string folder)
    {
        if (!Directory.Exists(folder))
            throw new InputException(
                folder,
                0,
                "there is no such folder.",
                "name the folder that holds the scenarios."
            );
        var files = Files(folder, Scenario.FileName);
        if (files.Count == 0)
            throw new InputException(
                folder,
                0,
                $"there is no {Scenario.FileName} in or below this folder.",
                "name the folder that holds the scenarios."
            );
        return
        [
            .. from file in files
            let place = Locate(Path.GetDirectoryName(file)!, folder)
            select new LocatedScenario(place.Name, Scenario.Load(file), place.Golden),
        ];
    }

    /// <summary>Golden files in folders that mirror no scenario. They are never deleted, as they may belong to another tree.</summary>
    public static IEnumerable<ScenarioResult> Strays(string folder, IReadOnlyList<LocatedScenario> scenarios)
    {
        string[] mirrors =
        [
            .. Directory
                .GetDirectories(folder, RootName)
                .DefaultIfEmpty(folder)
                .Select(root => Locate(root, folder).Golden)
                .Where(Directory.Exists),
        ];
        return from file in mirrors.SelectMany(mirror => Files(mirror, $"*{GoldenFolder.Suffix}"))
            group file by Path.GetDirectoryName(file)! into stray
            where !scenarios.Any(located => located.GoldenPath == stray.Key)
            let cases = stray.Select(file => new CheckCase(
                Path.GetFileName(file),
                Verdict.Orphaned,
                $"no scenario uses {file}; delete it"
            ))
            select new ScenarioResult(Path.GetFileName(stray.Key), null, [.. cases], [], 0);
    }

    // The root is the nearest folder named scenarios; without one it is the folder given, or its parent if that is itself a scenario.
    private static (string Name, string Golden) Locate(string folder, string given)
    {
        static DirectoryInfo Info(string path) => new(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        var root = Info(folder);
        while (root is not (null or { Name: RootName }))
            root = root.Parent;
        root ??= File.Exists(Path.Combine(given, Scenario.FileName)) ? Info(given).Parent ?? Info(given) : Info(given);
        string name = Path.GetRelativePath(root.FullName, Info(folder).FullName);
        return (
            name == "." ? root.Name : name.Replace('\\', '/'),
            Info(Path.Combine(root.FullName, "..", "golden", name)).FullName
        );
    }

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
