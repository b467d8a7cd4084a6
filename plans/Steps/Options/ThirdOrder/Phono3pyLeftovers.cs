using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Flags and tags of phono3py that are not built: passed over if they pick a means, else refused.</summary>
internal static class Phono3pyLeftovers
{
    public static readonly Option SymmetriseStrengths = Option.Ignored(
        "--sym-fc3q SYMMETRIZE_FC3_Q",
        Arity.None,
        "the mean over three origins is symmetric already."
    );

    public static readonly OptionGroup Group = new(
        "Not supported",
        [
            .. PhonopyLeftovers.Shared,
            SymmetriseStrengths,
            Option.Ignored("--sym-fc2 SYMMETRIZE_FC2", Arity.None, "fc2 is symmetrised by default."),
            Option.Ignored("--sym-fc3r SYMMETRIZE_FC3_R", Arity.None, "fc3 is symmetrised by default."),
            Option.Ignored(
                "--pinv-solver PINV_SOLVER",
                Arity.One,
                "the full equation is solved by conjugate gradients."
            ),
            Option.Ignored(
                "--reducible-colmat REDUCIBLE_COLLISION_MATRIX",
                Arity.None,
                "the irreducible points give the same conductivity; --noks uses all."
            ),
            Option.Ignored("--num-points-in-batch NUM_POINTS_IN_BATCH", Arity.One, "frequencies need no batches."),
            Option.Ignored("--uplo LAPACK_ZHEEV_UPLO", Arity.One, "the dynamical matrix is exactly Hermitian."),
            Option.Ignored("EIGENVECTORS", Arity.None, "eigenvectors are always found; --write-phonon stores them."),
            Option.Unsupported(
                "--pinv-cutoff --pinv-method PINV_CUTOFF PINV_METHOD",
                "leave it out: --lbte uses conjugate gradients, and drops no eigenvalue."
            ),
            Option.Unsupported(
                "--symfc-memsize --symfc-memshow SYMFC_MEMORY_SIZE SHOW_SYMFC_MEMORY_USAGE",
                "the fit needs only a few copies of fc3 in memory; set its range with --cutoff-pair."
            ),
            Option.Unsupported(
                "--write-lbte-solution WRITE_LBTE_SOLUTION",
                "read f_vector and mean_free_path in the kappa file; the matrix is never diagonalised."
            ),
            Option.Unsupported(
                "--cph --collective-phonon COLLECTIVE_PHONON",
                "use --lbte, which gives the same conductivity without eigenvectors of the collision matrix."
            ),
            Option.Unsupported(
                "--ave-pp USE_AVE_PP",
                "leave it out to use the true strengths; --full-pp stores their means."
            ),
            Option.Unsupported(
                "--read-pp READ_PP",
                "leave it out to compute the strengths again; split a long run with --write-gamma --gp."
            ),
            Option.Unsupported(
                "--write-gamma-detail --write-detailed-gamma WRITE_GAMMA_DETAIL",
                "use --write-pp for the strength of each triplet."
            ),
            Option.Unsupported(
                "--read-elph READ_ELPH",
                "add the electron-phonon widths to 'gamma' in the kappa file, delete its dataset "
                    + "phonoplan_origin, and use --read-gamma."
            ),
            Option.Unsupported(
                "--factor --pp-unit-conversion FREQUENCY_CONVERSION_FACTOR PP_CONVERSION_FACTOR",
                "leave it out: units follow the calculator; see also --frequency-unit."
            ),
            Option.Unsupported("MAX_FREEPATH", "use BOUNDARY_MFP."),
        ]
    )
    {
        Later = () => [.. Phonon3Options.Groups, ThirdOrderOptions.Constants, NacOptions.Group],
    };
}
