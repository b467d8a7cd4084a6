namespace Phonoplan.Plots;

/// <summary>The kinds of file that a figure can be saved as.</summary>
public enum FigureFormat
{
    /// <summary>An image at 300 dots per inch.</summary>
    Png,

    /// <summary>Vector graphics with the text as outlines.</summary>
    Svg,

    /// <summary>Vector graphics with the font embedded.</summary>
    Pdf,
}
