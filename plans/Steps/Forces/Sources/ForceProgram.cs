using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Options;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// How to get the forces on one structure from a program. Paths start from the scenario's folder, and names lie in a
/// job's.
/// </summary>
/// <param name="Place">Where the scenario file says this.</param>
/// <param name="Command">The program and its arguments.</param>
/// <param name="Output">The name of the file that holds the forces.</param>
internal sealed record ForceProgram(YamlNode Place, ImmutableArray<string> Command, string Output)
{
    /// <summary>
    /// Carries the program to the steps. It is in no group, so only <see cref="ProgramSection"/> can give it.
    /// </summary>
    public static readonly Option<ForceProgram> Setting = new("--program", Arity.One, "", "", text =>
        throw new InvalidOperationException($"{text.Name} is not parsed.")
    );

    /// <summary>The format of the program's files; null for that of the unit cell.</summary>
    public ICalculator? Calculator { get; init; }

    public ImmutableArray<string> Templates { get; init; } = [];

    public ImmutableArray<string> Files { get; init; } = [];

    public ImmutableArray<string> Environment { get; init; } = [];

    public string? Structure { get; init; }

    public string? StandardInput { get; init; }

    public string? StandardOutput { get; init; }

    public bool SubtractsResidual { get; init; }

    public override string ToString() => string.Join(' ', Command);
}
