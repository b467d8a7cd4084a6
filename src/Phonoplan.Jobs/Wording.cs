namespace Phonoplan.Jobs;

/// <summary>Words that several messages share.</summary>
internal static class Wording
{
    public static string Jobs(int count) => count == 1 ? "1 job" : $"{count} jobs";
}
