namespace Phonoplan.Harness.NUnit;

/// <summary>
/// Hands a plan's records to Verify, which compares through the tolerances and leaves a .received file to review.
/// </summary>
internal static class GoldenVerifier
{
    public static async Task VerifyAsync(GoldenFolder golden, PlanResult result)
    {
        string file = golden.FileOf(result.Plan);
        string name = Path.GetFileName(file)[..^GoldenFolder.Suffix.Length];
        var settings = new VerifySettings();
        settings.UseDirectory(golden.Path);
        settings.UseFileName(name);
        settings.DisableDiff();
        settings.DisableScrubbers();
        settings.DisableRequireUniquePrefix();
        settings.UseStringComparer(
            (_, verified, _) => Task.FromResult(Compare(GoldenYaml.Parse(verified, file), result, golden))
        );
        // Verify would also accept under CI; GoldenFolder has refused that already.
        if (golden.Accept)
            settings.AutoVerify();
        // Of InnerVerifier's constructors only this one honours AutoVerify.
        using var verifier = new InnerVerifier(file, settings, nameof(PlanCase), name, null, new PathInfo(golden.Path));
        await verifier
            .Verify(new Target("yaml", GoldenYaml.Format(result.Records, golden.Digits)))
            .ConfigureAwait(false);
    }

    private static CompareResult Compare(object expected, PlanResult result, GoldenFolder golden)
    {
        var mismatches = Comparison.Between(expected, result.Records, golden.Tolerances);
        return mismatches.Count == 0 ? CompareResult.Equal : CompareResult.NotEqual(string.Join('\n', mismatches));
    }
}
