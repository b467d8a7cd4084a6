namespace Phonoplan.Checks;

/// <summary>A reason to distrust an input or a result. Each check returns one, or null when all is well.</summary>
/// <param name="Finding">What was seen, with its figure, as a sentence that starts in lower case.</param>
/// <param name="Advice">What to do, as a sentence.</param>
internal sealed record Doubt(string Finding, string Advice)
{
    public override string ToString() => $"{Finding} {Advice}";
}
