using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options of the plot command. Those that phonopy-bandplot has keep their names.</summary>
internal static class PlotOptions
{
    public static readonly Option<string> Output = Option.Text(
        "-o --output",
        "FILE",
        "A .png, .svg or .pdf file (default: plot.png), or where --gnuplot writes."
    );
    public static readonly Option<bool> Gnuplot = Option.Switch(
        "--gnuplot",
        "Print the numbers as columns instead of drawing them."
    );
    public static readonly Option<string> Title = Option.Text("-t --title", "TEXT", "Text above the figure.");
    public static readonly Option<ImmutableArray<string>> Labels = Option.Words(
        "--labels",
        "NAME…",
        "The legend's name for each file (default: its path)."
    );
    public static readonly Option<ImmutableArray<string>> BandLabels = Option.Words(
        "--band-labels",
        "NAME…",
        "Names of the path's special points, replacing the file's."
    );
    public static readonly Option<string> Unit = Option.Choice(
        "--unit",
        "THz|meV|cm-1",
        "Convert frequencies, which the files must hold in THz."
    );
    public static readonly Option<double> MinFrequency = Option.Real(
        "--fmin",
        "F",
        "The lowest frequency shown, in the unit of the figure."
    );
    public static readonly Option<double> MaxFrequency = Option.Real("--fmax", "F", "The highest frequency shown.");
    public static readonly Option<double> MinTemperature = Option.Real(
        "--tmin",
        "T",
        "The lowest temperature shown, in K."
    );
    public static readonly Option<double> MaxTemperature = Option.Real("--tmax", "T", "The highest temperature shown.");
    public static readonly Option<double> MaxDensity = Option.Positive(
        "--dmax",
        "D",
        "The highest density of states shown."
    );

    public static readonly Option<ImmutableArray<int[]>> Indices = Option.Numbers(
        "-i --indices",
        "\"1 2, 3\"",
        "Add up these columns of a projected DOS; commas separate the curves.",
        Curves
    );

    public static readonly OptionGroup Group = new(
        "Plot",
        [
            Output,
            OutputOptions.SavePdf,
            OutputOptions.PlotFormat,
            Gnuplot,
            Title,
            Labels,
            FigureOptions.Legend,
            BandLabels,
            Unit,
            MinFrequency,
            MaxFrequency,
            MinTemperature,
            MaxTemperature,
            MaxDensity,
            Indices,
            Option.Unsupported("--dos", "name the DOS file after the band file."),
            Option.Unsupported("--hdf5", "name the file; its kind is told from its content."),
            Option.Unsupported("--factor --mev --dos-factor", "use --unit."),
        ]
    );

    private static ImmutableArray<int[]> Curves(OptionText text)
    {
        if (text.Groups is [])
            throw text.Refuse("names no column.", "give numbers such as \"1 2, 3\".");
        return [.. text.Groups.Select(group => group.Integers())];
    }
}
