namespace Phonoplan.Harness;

/// <summary>How a plan ended.</summary>
public enum Outcome
{
    /// <summary>Every action ran and every override fired.</summary>
    Passed,

    /// <summary>An action threw, or an override never fired.</summary>
    Failed,

    /// <summary>An action reads what nothing before it writes, so nothing ran.</summary>
    Rejected,
}
