namespace Phonoplan.ForceConstants;

/// <summary>When a displacement is followed by its opposite, which cancels the leading anharmonic error.</summary>
public enum PlusMinus
{
    /// <summary>Unless the site symmetry already reverses it.</summary>
    Auto,

    /// <summary>Always.</summary>
    Always,

    /// <summary>Never.</summary>
    Never,
}
