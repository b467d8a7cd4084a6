using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Flags and tags of phonopy that are not built: passed over if they pick a means, else refused.</summary>
internal static class PhonopyLeftovers
{
    /// <summary>Those that phono3py has too.</summary>
    public static readonly ImmutableArray<Option> Shared =
    [
        Option.Ignored("--alm --hiphive", Arity.None, OutsideSolvers.Note),
        Option.Ignored(
            "--rust --legacy-backend LEGACY_BACKEND USE_LEGACY_BACKEND",
            Arity.None,
            "there is one back end."
        ),
        Option.Ignored("LAPACK_SOLVER", Arity.None, "there is one eigensolver."),
        Option.Ignored("--dense-svecs STORE_DENSE_SVECS", Arity.None, "nearest images are stored in one way."),
        Option.Ignored("--gv-delta-q GV_DELTA_Q", Arity.One, "group velocities are analytic, and need no step."),
        Option.Ignored(
            "--hdf5-compression HDF5_COMPRESSION",
            Arity.One,
            "HDF5 files are written unpacked; h5repack packs them."
        ),
        Option.Ignored("FORCE_SETS READ_FORCE_SETS", Arity.One, "forces are read whenever they are needed."),
        Option.Unsupported(
            "--dm-decimals --fc-decimals DM_DECIMALS FC_DECIMALS",
            "leave it out: numbers are never rounded on the way."
        ),
        Option.Unsupported(
            "--site-mixture --split-site-mixture SITE_MIXTURE MERGE_SITE_MIXTURE",
            "give each site one element, and its mean mass with --mass."
        ),
    ];

    public static readonly OptionGroup Group = new(
        "Not supported",
        [
            .. Shared,
            Option.Ignored("--legacy-plot LEGACY_PLOT", Arity.None, "there is one style of band figure."),
            Option.Ignored("--include-born --include-nac-params", Arity.None, "Born charges are stored by default."),
            Option.Unsupported("--mass-ase-iupac2016 IMPORT_ASE_MASSES_IUPAC2016", "give the masses with --mass."),
            Option.Unsupported("NUM_FREQUENCY_POINTS", "set the step with FPITCH."),
            Option.Unsupported("TDISTANCE", "use TDISPMAT; phonopy reads this tag but computes nothing for it."),
        ]
    )
    {
        Later = () =>
            [
                ModeFlags.BandGroup,
                ModeFlags.MeshGroup,
                ModeFlags.PointGroup,
                ModeFlags.ModeGroup,
                PropertyOptions.DosGroup,
                PropertyOptions.ThermalGroup,
                SymmetryOptions.Group,
                NacOptions.Group,
                ConstantsOptions.Group,
            ],
    };
}
