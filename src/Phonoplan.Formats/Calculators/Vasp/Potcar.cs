using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Calculators;

/// <summary>The elements that a POTCAR names in its lines VRHFIN, which OUTCAR repeats.</summary>
internal static class Potcar
{
    /// <summary>What follows VRHFIN. The potentials of zirconium and xenon lack a letter of the symbol.</summary>
    public static string NameOn(TextLine line) =>
        line.After("=").Text.Split(':')[0].Trim() switch
        {
            "r" => "Zr",
            "X" => "Xe",
            var name => name,
        };

    /// <summary>The names in the POTCAR beside a file; none if there is no POTCAR.</summary>
    public static string[] NamesBeside(string path)
    {
        if (InputFile.Find(Path.Combine(Path.GetDirectoryName(path) ?? "", "POTCAR")) is not { } potcar)
            return [];
        using var source = TextSource.Open(potcar);
        return [.. source.Lines().Where(line => line.StartsWith("VRHFIN")).Select(NameOn)];
    }
}
