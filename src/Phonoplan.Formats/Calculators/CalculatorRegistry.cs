namespace Phonoplan.Formats.Calculators;

/// <summary>The calculators whose files can be read and written.</summary>
public static class CalculatorRegistry
{
    /// <summary>Every calculator.</summary>
    public static ImmutableArray<ICalculator> All { get; } =
    [
        new VaspCalculator(),
        new EspressoCalculator(),
        new CrystalCalculator(),
        new AbinitCalculator(),
        new Wien2kCalculator(),
        new ElkCalculator(),
        new SiestaCalculator(),
        new FleurCalculator(),
        new DftbCalculator(),
        new AimsCalculator(),
        new LammpsCalculator(),
        new ExtendedXyzCalculator(),
    ];

    /// <summary>The calculator with this name, in any letter case, or null.</summary>
    public static ICalculator? Find(string name) =>
        All.FirstOrDefault(calculator => calculator.Name == CalculatorUnits.CanonicalName(name));

    /// <summary>The calculator with this name, in any letter case; VASP for null.</summary>
    /// <exception cref="RefusalException">There is none.</exception>
    public static ICalculator Of(string? name) =>
        Find(name ?? "vasp")
        ?? throw new RefusalException(
            CalculatorUnits.Find(name) is null
                ? $"'{name}' is not a known calculator."
                : $"the input and output files of {name} are not supported.",
            $"use one of {string.Join(", ", All.Select(calculator => calculator.Name))}."
        );
}
