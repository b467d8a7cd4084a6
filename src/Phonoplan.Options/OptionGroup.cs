namespace Phonoplan.Options;

/// <summary>Options that --help shows under one heading.</summary>
internal sealed record OptionGroup(string Title, ImmutableArray<Option> Options)
{
    /// <summary>The options of a later command, whose tags are passed over so that one file serves both.</summary>
    /// <remarks>They are made only when an unknown tag is met.</remarks>
    public Func<IEnumerable<OptionGroup>>? Later { get; init; }
}
