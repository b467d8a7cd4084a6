using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options that choose which files are written, and in what form.</summary>
internal static class OutputOptions
{
    public static readonly Option<bool> Plot = Option.Switch(
        "-p --plot",
        "Save figures, as PNG unless -s or --plot-format says otherwise."
    );
    public static readonly Option<bool> SavePdf = Option.Switch("-s --save", "Save the figures as PDF.");
    public static readonly Option<string> PlotFormat = Option.Choice(
        "--plot-format PLOT_FORMAT",
        "png|pdf|svg",
        "The format of the figures."
    );
    public static readonly Option<bool> Hdf5 = Option.Switch(
        "--hdf5 HDF5",
        "Write force constants, bands, meshes and q-points as HDF5."
    );
    public static readonly Option<bool> SaveParameters = Option.Switch(
        "--sp --save-params SAVE_PARAMS",
        "Save cells, forces and Born charges in one parameter file."
    );
    public static readonly Option<bool> IncludeConstants = Option.Switch(
        "--include-fc INCLUDE_FC",
        "Put the force constants in phonopy.yaml."
    );
    public static readonly Option<bool> IncludeForces = Option.Switch(
        "--include-fs INCLUDE_FS",
        "Put the displacements and forces in phonopy.yaml."
    );
    public static readonly Option<bool> IncludeDisplacements = Option.Switch(
        "--include-disp INCLUDE_DISP",
        "Put the displacements in phonopy.yaml."
    );
    public static readonly Option<bool> IncludeAll = Option.Switch(
        "--include-all INCLUDE_ALL",
        "Put all of these in phonopy.yaml."
    );

    public static readonly Option<bool> IncludeBorn = Option.Switch(
        "!--exclude-born !--exclude-nac-params INCLUDE_NAC_PARAMS INCLUDE_BORN",
        "Keep the Born charges out of phonopy.yaml."
    );

    public static readonly OptionGroup Group = new(
        "Output",
        [Hdf5, SaveParameters, IncludeConstants, IncludeForces, IncludeDisplacements, IncludeAll, IncludeBorn]
    );

    /// <summary>The extension of the figures that were asked for, or null.</summary>
    public static string? FigureFormat(Settings settings) =>
        (settings.Find(PlotFormat), settings.Is(SavePdf), settings.Is(Plot)) switch
        {
            ({ } format, _, _) => format,
            (_, true, _) => "pdf",
            (_, _, var plots) => plots ? "png" : null,
        };
}
