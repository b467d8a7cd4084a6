using Phonoplan.Options;

namespace Phonoplan.Plans.Fakes;

/// <summary>The parameters of the steps that stand in for a structure file or a calculator.</summary>
internal static class FakeOptions
{
    public static readonly Option<string> Model = Option.Choice(
        "--model",
        "springs|morse|lennard-jones|stillinger-weber",
        "The analytic model that gives the forces."
    );

    public static readonly Option<double[]> ModelParameters = Option.Numbers(
        "--model-parameters",
        "X…",
        "In eV and Å. springs: k, cutoff; morse: D, α, r₀, cutoff; lennard-jones: ε, σ, cutoff.",
        text => text.Reals()
    );

    public static readonly Option<string> Recording = Option.Text(
        "--recording",
        "FILE",
        "The file of recorded forces (default forces.yaml)."
    );
    public static readonly Option<int> Atoms = Option.Integer(
        "--crystal-atoms",
        "N",
        "The atoms of a random crystal (default 3).",
        min: 1,
        max: 1000
    );
    public static readonly Option<int> Seed = Option.Integer(
        "--crystal-seed",
        "N",
        "Seeds a random crystal, rotation, origin or atom order (default 0)."
    );

    public static readonly OptionGroup Group = new(
        "Fake calculators",
        [Model, ModelParameters, Recording, Atoms, Seed]
    );

    public static string RecordingName(Settings settings) => settings.Get(Recording, "forces.yaml");

    /// <summary>For a step that evaluates one structure, in which springs would be at rest.</summary>
    public static void RefuseSprings(Settings settings)
    {
        if (settings.Find(Model) == "springs")
            throw settings.Refuse(
                Model,
                "cannot be springs, which are at rest in whatever structure they are given.",
                "choose another model."
            );
    }
}
