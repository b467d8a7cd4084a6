namespace Phonoplan.Testing;

/// <summary>Hides the signs of a CI server until disposed, for tests that accept golden files into a scratch folder.</summary>
public sealed class AwayFromCi : IDisposable
{
    private static readonly string[] Names =
    [
        "CI",
        "GITHUB_ACTIONS",
        "GITLAB_CI",
        "TF_BUILD",
        "JENKINS_URL",
        "TEAMCITY_VERSION",
    ];
    private readonly string?[] saved = Array.ConvertAll(Names, Environment.GetEnvironmentVariable);

    public AwayFromCi() => Array.ForEach(Names, name => Environment.SetEnvironmentVariable(name, null));

    public void Dispose()
    {
        foreach (var (name, value) in Names.Zip(saved))
            Environment.SetEnvironmentVariable(name, value);
    }
}
