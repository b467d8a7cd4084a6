namespace Phonoplan.Options;

/// <summary>Options that every command takes, and the one that names a settings file.</summary>
internal static class CommonOptions
{
    public static readonly Option<bool> Verbose = Option.Switch(
        "-v --verbose",
        "Say more, such as the vector width and threads in use."
    );
    public static readonly Option<bool> Quiet = Option.Switch("-q --quiet", "Print only warnings and errors.");
    public static readonly Option<int> LogLevel = Option.Integer(
        "--loglevel",
        "N",
        "0 is quiet, 1 the default and 2 verbose."
    );
    public static readonly Option<int> Threads = Option.Integer(
        "--threads",
        "N",
        "Threads to use (default: all cores). Results do not depend on it.",
        min: 1,
        max: 4096
    );
    public static readonly Option<string> Config = Option.Text(
        "--config",
        "FILE",
        "A settings file of TAG = value lines. Flags win over tags."
    );

    public static readonly OptionGroup Group = new("General", [Verbose, Quiet, LogLevel, Threads]);
}
