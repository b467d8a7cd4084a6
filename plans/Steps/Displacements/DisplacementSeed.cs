namespace Phonoplan.Plans.Steps;

/// <summary>The seed from which a plan's displacements were drawn.</summary>
internal sealed record DisplacementSeed(int Value)
{
    /// <summary>The user's seed, or a fresh one that is printed so that the run can be repeated.</summary>
    public static int Choose(StepContext run)
    {
        if (run.Settings.TryGet(DisplaceOptions.Seed, out int given))
            return run.Set(new DisplacementSeed(given)).Value;
        int drawn = Random.Shared.Next();
        run.Notice($"to draw the same displacements again, add --random-seed {drawn}.");
        return run.Set(new DisplacementSeed(drawn)).Value;
    }
}
