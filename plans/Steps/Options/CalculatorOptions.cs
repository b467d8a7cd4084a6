using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options that choose the force program and name its structure file.</summary>
internal static class CalculatorOptions
{
    public static readonly Option<string> Cell = Option.Text(
        "-c --cell CELL_FILENAME",
        "FILE",
        "The unit cell, in the calculator's format or as phonopy's YAML."
    );

    public static readonly Option<string> Calculator = Named(
        "--calculator CALCULATOR",
        "The force program by name. Any that phonopy knows gives its units; those below give their files too."
    );

    public static readonly Option<ImmutableArray<string>> AtomNames = Option.Words(
        "--atom-name ATOM_NAME",
        "SYMBOL…",
        "The species of a POSCAR that names none."
    );

    private static readonly (string Name, Option<bool> Flag)[] Flags =
    [
        .. CalculatorRegistry.All.Select(program =>
            (program.Name, Option.Switch(Spellings(program.Name), $"Files and units of {program.Title}."))
        ),
    ];

    public static readonly OptionGroup Group = new(
        "Calculator",
        [
            Cell,
            Calculator,
            .. Flags.Select(pair => pair.Flag),
            AtomNames,
            Option.Unsupported(
                "--abacus --castep --cp2k --exciting --pwmat --qlm --turbomole",
                "its files cannot be read. Use its phonopy_params.yaml, "
                    + "or --calculator NAME for the units of FORCE_SETS, or extended XYZ."
            ),
            Option.Ignored("--wien2k-p1", Arity.None, "an output that lists every atom is recognised."),
        ]
    );

    /// <summary>The switch that chooses a calculator.</summary>
    public static Option<bool> FlagOf(string name) => Array.Find(Flags, pair => pair.Name == name).Flag;

    /// <summary>An option whose value is the name of a calculator that phonopy knows.</summary>
    public static Option<string> Named(string names, string help) => new(names, Arity.One, "NAME", help, KnownName);

    /// <summary>The name of the calculator that the settings choose; null if they choose none.</summary>
    public static string? Name(Settings settings)
    {
        var byFlag = Flags.Where(pair => settings.Is(pair.Flag)).Select(pair => pair.Name);
        string[] names = [.. byFlag.Append(settings.Find(Calculator)).OfType<string>().Distinct()];
        if (names.Length > 1)
            throw new RefusalException(
                $"both {names[0]} and {names[1]} are chosen as the calculator.",
                "keep one of the two."
            );
        return names.FirstOrDefault();
    }

    /// <summary>
    /// The calculator for a file when none is chosen. Only extended XYZ is told from its name, since it has the default
    /// units.
    /// </summary>
    public static string? ImpliedBy(string path) =>
        Path.GetExtension(Packing.PlainName(path)).ToLowerInvariant() is ".xyz" or ".extxyz" ? "extxyz" : null;

    private static string KnownName(OptionText text)
    {
        if (CalculatorUnits.Find(text.Value) is null)
            throw text.Refuse($"cannot be '{text.Value}'.", $"use one of {string.Join(", ", CalculatorUnits.Names)}.");
        return CalculatorUnits.CanonicalName(text.Value);
    }

    private static string Spellings(string name) =>
        name switch
        {
            "qe" => "--qe --pwscf",
            "dftbp" => "--dftb+ --dftbp",
            _ => "--" + name,
        };
}
