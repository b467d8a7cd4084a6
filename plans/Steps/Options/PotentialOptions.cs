using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options of machine-learning potentials and of self-consistent phonons.</summary>
internal static class PotentialOptions
{
    public static readonly Option<bool> Use = Option.Switch(
        "--pypolymlp USE_PYPOLYMLP",
        "Take forces from polymlp.yaml, training it first if it is absent. Add -d or --rd to go on to force constants."
    );

    public static readonly Option<TrainingParameters> Parameters = new(
        "--mlp-params MLP_PARAMS",
        Arity.One,
        "\"KEY=VALUE, …\"",
        $"Settings of the training: {string.Join(", ", TrainingParameters.Keys)}.",
        TrainingParameters.Parse
    );

    public static readonly Option<bool> Relax = Option.Switch(
        "--relax-atomic-positions RELAX_ATOMIC_POSITIONS",
        "Relax the atoms of the unit cell with the potential, within the space group."
    );

    public static readonly Option<int> Sscha = Option.Integer(
        "--sscha SSCHA_ITERATIONS",
        "N",
        "Make the force constants self-consistent at --rd-temperature (300 K), "
            + "in N iterations of --rd supercells (1000).",
        min: 1,
        max: 1000
    );

    public static readonly OptionGroup Group = new(
        "Machine-learning potential",
        [
            Use,
            Parameters,
            Relax,
            DisplaceOptions.Create,
            DisplaceOptions.Random,
            DisplaceOptions.RandomFactor,
            DisplaceOptions.Amplitude,
            DisplaceOptions.Seed,
        ]
    );

    public static readonly OptionGroup SschaGroup = new(
        "Self-consistent phonons",
        [Sscha, DisplaceOptions.Temperature]
    );

    /// <summary>Whether the run only trains or loads a potential, and so leaves no force constants.</summary>
    public static bool EndsWithPotential(Settings settings) =>
        settings.Is(Use)
        && !(settings.Is(DisplaceOptions.Create) | settings.Has(DisplaceOptions.Random) | settings.Has(Sscha));

    /// <summary>Refuses the options that need a potential, when there is none.</summary>
    public static void RefuseIdle(Settings settings)
    {
        if (settings.Is(Use))
            return;
        Option? idle = Array.Find<Option>([Parameters, Sscha], settings.Has) ?? (settings.Is(Relax) ? Relax : null);
        if (idle is not null)
            throw settings.Refuse(idle, "needs a potential.", "add --pypolymlp.");
    }
}
