using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Calculators;

/// <summary>The ways in which an output file can be unfit for force constants.</summary>
internal static class BadRun
{
    public static InputException Unfinished(TextSource source) =>
        new(
            source.Path,
            source.LineNumber,
            source.LineNumber == 0
                ? "the file is empty."
                : "the output is incomplete: it ends here, before the run finished.",
            "wait for the run to end; if it was killed, run it again."
        );

    public static InputException Foreign(string path, string title) =>
        new(path, 0, $"this is not an output of {title}.", "check the file name, and the calculator that is chosen.");

    public static InputException NoForces(string path, string fix) => new(path, 0, "the output holds no forces.", fix);

    public static InputException Unconverged(TextLine line) =>
        line.Refuse(
            "the self-consistent cycle did not converge, so the forces are unreliable.",
            "allow more cycles or change the mixing, and run it again."
        );

    public static InputException Relaxed(TextLine line, string fix) =>
        line.Refuse(
            "the run has several ionic steps: the atoms were relaxed or moved away from their displacement.",
            fix
        );

    public static InputException NoBorn(string path, string fix) =>
        new(path, 0, "the output holds no Born charges with a dielectric tensor.", fix);

    /// <summary>
    /// The next row of a table of numbers in a format with no closing line. One that lost the end of its last number is
    /// refused.
    /// </summary>
    public static TextLine RequireWholeRow(this TextSource source, string what)
    {
        static int Decimals(string word) => word.Contains('.') ? word.Length - word.IndexOf('.') : 0;
        var row = source.RequireContent(what);
        if (source.EndedMidLine && row.Words is [.., var before, var last] && Decimals(last) < Decimals(before))
            throw Unfinished(source);
        return row;
    }
}
