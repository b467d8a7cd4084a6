using Phonoplan.Plans.Core;

namespace Phonoplan.Plans;

/// <summary>Every verb of the tool.</summary>
internal static class Commands
{
    public static ImmutableArray<Command> All { get; } =
    [
        .. typeof(Commands).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Command)) && !type.IsAbstract)
            .Select(type => (Command)Activator.CreateInstance(type)!).OrderBy(command => command.Name, StringComparer.Ordinal),
    ];
}
