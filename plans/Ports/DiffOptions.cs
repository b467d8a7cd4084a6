using Phonoplan.Comparing;
using Phonoplan.Options;

namespace Phonoplan.Plans.Ports;

/// <summary>The tolerances, as flags of the diff command and as keys of a scenario's port.</summary>
internal static class DiffOptions
{
    private static readonly Option<double> Frequency = Size(
        "--frequency",
        "The error allowed in a frequency (default 2e-4 THz)."
    );
    private static readonly Option<double> Acoustic = Size(
        "--acoustic",
        "Acoustic modes at Γ count as zero below this (default 0.01 THz)."
    );
    private static readonly Option<double> Degeneracy = Size(
        "--degeneracy",
        "Modes closer than this may mix (default 1e-3 THz)."
    );
    private static readonly Option<double> Eigenvector = Size(
        "--eigenvector",
        "The error allowed in the projector on a set of modes (default 1e-3)."
    );
    private static readonly Option<double> Absolute = Size(
        "--absolute",
        "The error allowed in any other number (default: the format's rounding)."
    );
    private static readonly Option<double> OfLargest = Size(
        "--of-largest",
        "Added to it: this share of the quantity's largest value (default: 1e-4 of each value's own scale)."
    );
    private static readonly Option<double> Relative = Size(
        "--relative",
        "Added for frequencies too: this share of the value itself (default 0)."
    );

    public static readonly OptionGroup Group = new(
        "Tolerances",
        [Frequency, Acoustic, Degeneracy, Eigenvector, Absolute, OfLargest, Relative]
    );

    public static DiffTolerances Tolerances(Settings settings)
    {
        var usual = new DiffTolerances();
        return new()
        {
            Frequency = settings.Get(Frequency, usual.Frequency),
            Acoustic = settings.Get(Acoustic, usual.Acoustic),
            Degeneracy = settings.Get(Degeneracy, usual.Degeneracy),
            Eigenvector = settings.Get(Eigenvector, usual.Eigenvector),
            Absolute = settings.Maybe(Absolute),
            OfLargest = settings.Maybe(OfLargest),
            Relative = settings.Get(Relative, usual.Relative),
        };
    }

    private static Option<double> Size(string flag, string help) => Option.Real(flag, "X", help, min: 0);
}
