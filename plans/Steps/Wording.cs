namespace Phonoplan.Plans.Steps;

/// <summary>Small pieces of messages.</summary>
internal static class Wording
{
    /// <summary>A number with its noun: "1 atom" or "2 atoms".</summary>
    public static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
