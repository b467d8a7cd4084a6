using System.Globalization;

namespace Phonoplan.Harness;

/// <summary>
/// How plans are made and run. Change them with <c>harness.Settings = harness.Settings with { … }</c>.
/// </summary>
public sealed record HarnessSettings
{
    private const string SeedVariable = "PLAN_SEED";

    // Lazy, so that the environment matters only to those who draw random plans.
    private readonly Lazy<int> seed = new(DefaultSeed);

    /// <summary>When false, plans still run but no override fires.</summary>
    public bool Enabled { get; init; } = true;

    /// <summary>How to go up from an action, through its dependencies.</summary>
    public Strategy Parents { get; init; } = Strategy.All;

    /// <summary>How to go down from an action, through its children.</summary>
    public Strategy Children { get; init; } = Strategy.All;

    /// <summary>The most times that expansion, up or down, may pass one action.</summary>
    public int LoopLimit
    {
        get;
        init => field = Positive(value);
    } = 2;

    /// <summary>
    /// Seeds <see cref="Strategy.Random"/>. The default is the environment variable PLAN_SEED, or else a new number.
    /// </summary>
    public int Seed
    {
        get => seed.Value;
        init => seed = new(value);
    }

    /// <summary>How many paths <see cref="Strategy.Random"/> draws. Duplicates go.</summary>
    public int RandomPlans
    {
        get;
        init => field = Positive(value);
    } = 1;

    /// <summary>More plans than this are refused, with their count, before any is made.</summary>
    public int MaxPlans
    {
        get;
        init => field = Positive(value);
    } = 10_000;

    /// <summary>The most actions that run at once.</summary>
    public int Parallelism
    {
        get;
        init => field = Positive(value);
    } = Environment.ProcessorCount;

    /// <summary>Whether actions that several plans start with run only once.</summary>
    public bool SharePrefixes { get; init; } = true;

    /// <summary>
    /// A promise that no action changes a value it finds in memory, so that branches share values unexamined.
    /// </summary>
    public bool ValuesAreImmutable { get; init; }

    /// <summary>Whether to log every action as it ends. Warnings are logged in any case.</summary>
    public bool Verbose { get; init; }

    /// <summary>Where to log. Null means standard error.</summary>
    public TextWriter? Log { get; init; }

    internal bool IsRandom => Parents is Strategy.Random || Children is Strategy.Random;

    internal string? Replay =>
        IsRandom
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"Replay with Seed = {Seed}, or with: {SeedVariable}={Seed} dotnet test"
            )
            : null;

    /// <summary>These settings with one strategy for both directions.</summary>
    public HarnessSettings With(Strategy strategy) => this with { Parents = strategy, Children = strategy };

    private static int DefaultSeed() =>
        Environment.GetEnvironmentVariable(SeedVariable) switch
        {
            null or "" => Random.Shared.Next(1_000_000),
            var text when int.TryParse(text, CultureInfo.InvariantCulture, out int given) => given,
            var text => throw new PlanException($"{SeedVariable} must be an integer, not '{text}'."),
        };

    private static int Positive(int value)
    {
        if (value <= 0)
            throw new ArgumentOutOfRangeException(nameof(value), value, "The setting must be positive.");
        return value;
    }
}
