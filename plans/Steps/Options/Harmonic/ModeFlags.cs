using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options that say at which q-points modes are found, and what is kept of them.</summary>
internal static class ModeFlags
{
    /// <summary>The corners of each stretch of the path; none for the automatic path.</summary>
    public static readonly Option<ImmutableArray<ImmutableArray<Vec3>>> Band = Option.Numbers(
        "--band BAND",
        "Q Q…|auto",
        "A band path through reduced q-points; a comma starts a new stretch. auto takes SeeK-path's.",
        Stretches
    );

    public static readonly Option<int> BandPoints = Option.Integer(
        "--band-points BAND_POINTS",
        "N",
        "Points on each segment, ends included (default 51).",
        min: 2,
        max: 1_000_000
    );
    public static readonly Option<ImmutableArray<string>> BandLabels = Option.Words(
        "--band-labels BAND_LABELS",
        "NAME…",
        "A name for each q-point of --band."
    );
    public static readonly Option<bool> BandConnection = Option.Switch(
        "--band-connection BAND_CONNECTION",
        "Follow each band through crossings."
    );
    public static readonly Option<bool> ConstantInterval = Option.Switch(
        "--band-const-interval BAND_CONST_INTERVAL",
        "Give shorter segments fewer points."
    );
    public static readonly Option<string> BandFormat = Option.Choice(
        "--band-format BAND_FORMAT",
        "yaml|hdf5",
        "The format of the band file."
    );

    /// <summary>The points; none when the tag is .TRUE., which stands for the file QPOINTS.</summary>
    public static readonly Option<ImmutableArray<Vec3>> QPoints = Option.Numbers(
        "--qpoints QPOINTS",
        "Q…",
        "Modes at these reduced q-points.",
        text => text.Is(".true.") ? [] : text.Vectors()
    );

    public static readonly Option<bool> ReadQPoints = Option.Switch(
        "--read-qpoints READ_QPOINTS",
        "Take the q-points from the file QPOINTS."
    );
    public static readonly Option<bool> WriteMatrices = Option.Switch(
        "--writedm WRITEDM",
        "Write the dynamical matrix at each of --qpoints."
    );
    public static readonly Option<string> QPointsFormat = Option.Choice(
        "--qpoints-format QPOINTS_FORMAT",
        "yaml|hdf5",
        "The format of the q-point file."
    );

    public static readonly Option<bool> WriteMesh = Option.Switch(
        "!--nowritemesh WRITE_MESH",
        "Do not write mesh.yaml."
    );
    public static readonly Option<string> MeshFormat = Option.Choice(
        "--mesh-format MESH_FORMAT",
        "yaml|hdf5",
        "The format of the mesh file."
    );

    public static readonly Option<bool> Eigenvectors = Option.Switch(
        "--eigvecs --eigenvectors EIGENVECTORS",
        "Write the eigenvectors too."
    );
    public static readonly Option<bool> Velocities = Option.Switch(
        "--gv --group-velocity GROUP_VELOCITY",
        "Write the group velocities too."
    );

    public static readonly Option<double> Factor = Option.Positive(
        "--factor FREQUENCY_CONVERSION_FACTOR",
        "F",
        "Frequency per root eigenvalue in the calculator's units; the default gives THz."
    );

    public static readonly Option<double> Scale = Option.Positive(
        "--frequency-scale FREQUENCY_SCALE_FACTOR",
        "F",
        "Multiply every frequency by this."
    );

    public static readonly OptionGroup BandGroup = new(
        "Band structure",
        [Band, BandPoints, BandLabels, BandConnection, ConstantInterval, BandFormat]
    );
    public static readonly OptionGroup PointGroup = new(
        "Lists of q-points",
        [QPoints, ReadQPoints, WriteMatrices, QPointsFormat]
    );
    public static readonly OptionGroup ModeGroup = new("Modes", [Eigenvectors, Velocities, Factor, Scale]);

    public static readonly OptionGroup MeshGroup = new(
        "Mesh",
        [
            MeshOptions.Mesh,
            MeshOptions.GammaCentre,
            MeshOptions.Shift,
            MeshOptions.Symmetry,
            MeshOptions.TimeReversal,
            WriteMesh,
            MeshFormat,
        ]
    );

    public static bool WantsHdf5(Settings settings, Option<string> format) =>
        settings.Find(format) is { } chosen ? chosen == "hdf5" : settings.Is(OutputOptions.Hdf5);

    private static ImmutableArray<ImmutableArray<Vec3>> Stretches(OptionText text)
    {
        if (text.Is("auto"))
            return [];
        OptionText[] stretches = text.Groups is [] ? [text] : text.Groups;
        return [.. stretches.Select(Stretch)];
    }

    private static ImmutableArray<Vec3> Stretch(OptionText text)
    {
        int count = text.Words.Length;
        if (count >= 6 && count % 3 == 0)
            return text.Vectors();
        throw text.Refuse(
            $"needs two or more q-points of three numbers in each stretch, but one stretch has {count} numbers.",
            "write them as in \"0 0 0  0.5 0 0\", with a decimal point, and commas only between stretches."
        );
    }
}
