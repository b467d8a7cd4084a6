using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The libraries that peers call for force constants, and for which the default solver stands in.</summary>
internal static class OutsideSolvers
{
    public const string Note = "the built-in solvers find the same force constants.";

    /// <summary>Whether a value of --fc-calc names one.</summary>
    public static bool AreNamedBy(OptionText text) => text.Is("alm") || text.Is("hiphive");

    public static string? WhyPassedOver(OptionText text) => AreNamedBy(text) ? Note : null;
}
