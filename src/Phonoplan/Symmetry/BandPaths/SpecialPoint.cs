using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>A labelled point of the Brillouin zone.</summary>
/// <param name="Label">SeeK-path's name, such as "GAMMA", "X" or "SIGMA_0".</param>
/// <param name="Q">Its reduced coordinates.</param>
public sealed record SpecialPoint(string Label, Vec3 Q)
{
    /// <summary>The label as phonopy writes it to band.yaml: "$\Gamma$" or "$\mathrm{X}$".</summary>
    public string Latex =>
        Label.Split('_')[0].Length > 1 ? $@"$\{Label[0]}{Label[1..].ToLowerInvariant()}$" : $@"$\mathrm{{{Label}}}$";
}
