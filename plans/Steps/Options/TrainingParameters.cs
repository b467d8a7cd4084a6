using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Text;
using Phonoplan.Options;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Steps;

/// <summary>What --mlp-params says. Commas separate its settings, and blanks separate numbers.</summary>
internal sealed record TrainingParameters
{
    public static readonly ImmutableArray<string> Keys =
    [
        "ntrain",
        "ntest",
        "cutoff",
        "model_type",
        "max_p",
        "gtinv_order",
        "gtinv_maxl",
        "gaussian_params1",
        "gaussian_params2",
        "atom_energies",
    ];

    // The elements are not known until the crystal is read.
    private PolynomialModel Form { get; init; } = new([Element.Of("H")]);

    private int? TrainingCount { get; init; }

    private int? TestCount { get; init; }

    private Dictionary<Element, double>? AtomEnergies { get; init; }

    public static TrainingParameters Parse(OptionText text)
    {
        var given = Settings(text);
        int? Whole(string key) => given.GetValueOrDefault(key)?.Integers(1)[0];
        var usual = new TrainingParameters().Form;
        int[] degrees = given.GetValueOrDefault("gtinv_maxl")?.Integers() ?? [.. usual.MaxDegrees];
        int order = Whole("gtinv_order") ?? 3;
        if (order is < 1 or > 3)
            throw given["gtinv_order"].Refuse($"{order} is not supported.", "use 1, 2 or 3.");
        if (given.TryGetValue("gtinv_maxl", out var list) && (degrees.Length < order - 1 || degrees.Length > 2))
            throw list.Refuse(
                $"needs {order - 1} numbers for gtinv_order {order}, but has {degrees.Length}.",
                "write them with blanks between: gtinv_maxl=4 4."
            );
        var widths = Sequence(given.GetValueOrDefault("gaussian_params1")) ?? [1];
        var usualCentres = usual.RadialFunctions.SkipLast(1).Select(gaussian => gaussian.Centre);
        var centres = Sequence(given.GetValueOrDefault("gaussian_params2")) ?? usualCentres;
        var form = usual with
        {
            Cutoff = given.GetValueOrDefault("cutoff")?.Reals(1)[0] ?? usual.Cutoff,
            Factors = (ProductFactors?)Whole("model_type") ?? usual.Factors,
            MaxPower = Whole("max_p") ?? usual.MaxPower,
            MaxDegrees = [.. degrees.Take(order - 1)],
            RadialFunctions = PolynomialModel.Gaussians(widths, centres),
        };
        try
        {
            form.Validate();
        }
        catch (RefusalException refusal)
        {
            throw text.Locate($"in {text.Name}, {refusal.Cause}", refusal.Fix);
        }

        return new()
        {
            Form = form,
            TrainingCount = Whole("ntrain"),
            TestCount = Whole("ntest"),
            AtomEnergies = Energies(given.GetValueOrDefault("atom_energies")),
        };
    }

    public PolynomialModel ModelFor(Crystal crystal) => Form with { Elements = PolynomialModel.For(crystal).Elements };

    public TrainingData Split(Crystal supercell, DisplacementSet dataset)
    {
        var data = TrainingData.Split(supercell, dataset, TrainingCount, TestCount);
        return AtomEnergies is null ? data : data.RelativeTo(AtomEnergies);
    }

    private static Dictionary<string, OptionText> Settings(OptionText text)
    {
        var given = new Dictionary<string, OptionText>();
        foreach (var group in text.Groups)
        {
            if (group.Value.Trim('"', '\'').Split('=', StringSplitOptions.TrimEntries) is not [var word, var value])
                throw text.Refuse(
                    $"holds '{group.Value}', which is not one KEY=VALUE.",
                    "put commas between settings and blanks between numbers: \"ntrain=80, gtinv_maxl=4 4\"."
                );
            string key = word.ToLowerInvariant();
            if (!Keys.Contains(key))
                throw text.Refuse(
                    $"has no parameter '{word}'.",
                    Spelling.Nearest(key, Keys) is { } near
                        ? $"did you mean {near}?"
                        : $"use {string.Join(", ", Keys)}."
                );
            if (!given.TryAdd(key, text with { Name = key, Parts = [value] }))
                throw text.Refuse($"gives {key} twice.", "keep one of the two.");
        }
        return given;
    }

    /// <summary>Evenly spaced values, given as the first, the last and their count.</summary>
    private static IEnumerable<double>? Sequence(OptionText? text)
    {
        if (text is null)
            return null;
        double[] numbers = text.Reals(3);
        double count = numbers[2];
        if (count is >= 1 and < 200 && double.IsInteger(count))
            return PolynomialModel.Evenly(numbers[0], numbers[1], (int)count);
        throw text.Refuse(
            "must end with a whole count from 1 to 199.",
            "give the first value, the last and their number, such as 0 7 10."
        );
    }

    private static Dictionary<Element, double>? Energies(OptionText? text)
    {
        if (text is null)
            return null;
        var energies = new Dictionary<Element, double>();
        foreach (string[] pair in text.Words.Chunk(2))
        {
            var element = Element.Find(pair[0]);
            double energy = 0;
            bool hasEnergy = pair.Length == 2 && NumberText.TryParse(pair[1], out energy);
            if (hasEnergy && element is not null && energies.TryAdd(element, energy))
                continue;
            throw text.Refuse(
                $"cannot take '{string.Join(' ', pair)}'.",
                "give each element once, with its energy in eV: atom_energies=Na -0.2 Cl -0.3."
            );
        }

        return energies;
    }
}
