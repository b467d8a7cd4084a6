namespace Phonoplan.Plots;

/// <summary>How the points of a series are drawn.</summary>
public enum SeriesStyle
{
    /// <summary>Joined by a solid line.</summary>
    Line,

    /// <summary>Joined by a dashed line.</summary>
    Dashed,

    /// <summary>As dots.</summary>
    Points,

    /// <summary>As dots on a solid line.</summary>
    LineAndPoints,

    /// <summary>As the outline of a shaded area.</summary>
    Filled,
}
