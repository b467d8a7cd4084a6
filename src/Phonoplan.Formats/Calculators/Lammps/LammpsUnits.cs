using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Calculators;

/// <summary>A unit style of LAMMPS.</summary>
/// <param name="Name">Its name after the command units.</param>
/// <param name="Length">Å in its unit of length.</param>
/// <param name="Force">eV/Å in its unit of force.</param>
/// <param name="Mass">amu in its unit of mass.</param>
/// <param name="Charge">Elementary charges in its unit of charge.</param>
internal sealed record LammpsUnits(string Name, double Length, double Force, double Mass = 1, double Charge = 1)
{
    private const double Newton = 1e-10 / Units.JoulePerEv;
    private const double Kilogram = 1 / Units.KilogramPerAmu;
    private const double Coulomb = 1 / Units.JoulePerEv;
    private const double StatcoulombsPerCoulomb = 2997924580;

    public static readonly LammpsUnits Metal = new("metal", 1, 1);

    private static readonly LammpsUnits[] All =
    [
        Metal,
        new("real", 1, 4.184 / Units.KilojoulePerMolePerEv),
        new("electron", Units.AngstromPerBohr, Units.EvPerHartree / Units.AngstromPerBohr),
        new("si", 1e10, Newton, Kilogram, Coulomb),
        new("cgs", 1e8, 1e-5 * Newton, 1e-3 * Kilogram, Coulomb / StatcoulombsPerCoulomb),
        new("micro", 1e4, 1e-9 * Newton, 1e-15 * Kilogram, 1e-12 * Coulomb), // pg µm/µs²
        new("nano", 10, 1e-12 * Newton, 1e-21 * Kilogram), // ag nm/ns²
    ];

    /// <summary>The style that the first word of a line names.</summary>
    public static LammpsUnits Named(TextLine line) =>
        Array.Find(All, units => units.Name == line.Word(0, "the unit style"))
        ?? throw line.Refuse(
            $"the units '{line.Words[0]}' have no known size in Å and eV.",
            $"use one of {string.Join(", ", All.Select(units => units.Name))}."
        );

    /// <summary>
    /// The style in a data file's first line, where write_data puts "units = real"; null if it has none.
    /// </summary>
    public static LammpsUnits? InTitle(TextLine title)
    {
        var rest = title.After("units");
        bool isAssigned = rest.StartsWith("=");
        rest = rest.Spaced("=:,;()");
        if (rest.Words is not [var name, ..])
            return null;
        bool namesStyle = isAssigned || name == "lj" || All.Any(units => units.Name == name);
        return namesStyle ? Named(rest) : null;
    }

    /// <summary>The style that an input script sets; null if it sets none, or takes it from a variable.</summary>
    public static LammpsUnits? InScript(IEnumerable<TextLine> script)
    {
        var commands = script.Select(line => line.WithoutComment("#"));
        var last = commands.LastOrDefault(command => command.Words is ["units", [not '$', ..]]);
        return last is null ? null : Named(last.After("units"));
    }
}
