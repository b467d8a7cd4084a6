using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Phonons;

/// <summary>Flags and tags of phonopy that are refused by name, each with what to do instead.</summary>
internal static class PhonopyLeftovers
{
    public static readonly OptionGroup Group = new(
        "Not supported",
        [
            Option.Unsupported("--alm", "leave it out: the built-in fit does the same."),
            Option.Unsupported(
                "--rust --legacy-backend LEGACY_BACKEND USE_LEGACY_BACKEND LAPACK_SOLVER STORE_DENSE_SVECS",
                "leave it out: there is one back end."
            ),
            Option.Unsupported(
                "--dm-decimals --fc-decimals DM_DECIMALS FC_DECIMALS",
                "leave it out: numbers are never rounded on the way."
            ),
            Option.Unsupported("--gv-delta-q GV_DELTA_Q", "leave it out: group velocities are analytic."),
            Option.Unsupported(
                "--hdf5-compression HDF5_COMPRESSION",
                "leave it out, and pack the file with h5repack if need be."
            ),
            Option.Unsupported("--legacy-plot LEGACY_PLOT", "leave it out: there is one style of band figure."),
            Option.Unsupported("--mass-ase-iupac2016 IMPORT_ASE_MASSES_IUPAC2016", "give the masses with --mass."),
            Option.Unsupported(
                "--site-mixture --split-site-mixture SITE_MIXTURE MERGE_SITE_MIXTURE",
                "give each site one element, and its mean mass with --mass."
            ),
            Option.Unsupported("NUM_FREQUENCY_POINTS", "set the step with FPITCH."),
            Option.Unsupported("TDISTANCE", "use TDISPMAT; phonopy reads this tag but computes nothing for it."),
        ]
    );
}
