namespace Phonoplan.Harness;

/// <summary>How to choose among alternatives.</summary>
public enum Strategy
{
    /// <summary>Every path.</summary>
    All,

    /// <summary>The first alternative each time.</summary>
    Main,

    /// <summary>A seeded random alternative each time.</summary>
    Random,

    /// <summary>A few paths that together take every edge, the main one first.</summary>
    Cover,
}
