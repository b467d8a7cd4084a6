using System.Diagnostics;

namespace Phonoplan.Cli;

/// <summary>Adds to a refusal the flags that its fix speaks of, since the physics knows none.</summary>
internal static class RemedyFlags
{
    public static string MessageOf(RefusalException refusal) =>
        refusal.Remedies.IsEmpty
            ? refusal.Message
            : $"{refusal.Message}\n  see: {string.Join(", ", refusal.Remedies.Select(Of))}";

    public static string Of(Remedy remedy) =>
        remedy switch
        {
            Remedy.SymmetryTolerance => "--tolerance",
            Remedy.UseOfSymmetry => "--nosym",
            Remedy.Supercell => "--dim",
            Remedy.PrimitiveCell => "--pa auto",
            Remedy.RandomDisplacements => "--rd auto",
            Remedy.PairDisplacements => "init3 -d",
            Remedy.KeepingEnergies => "--sp",
            Remedy.Fit => "--fc-calc symfc",
            Remedy.HarmonicCutoff => "--fc-calc-opt \"cutoff = R\"",
            Remedy.CubicCutoff => "--cutoff-pair",
            Remedy.Temperatures => "--tmin, --tmax, --tstep",
            Remedy.MassVariances => "--mass-variances",
            Remedy.ChosenGridPoints => "--gp",
            Remedy.ListOfGridPoints => "--wgp",
            Remedy.RelaxationTimes => "--br",
            _ => throw new UnreachableException(),
        };
}
