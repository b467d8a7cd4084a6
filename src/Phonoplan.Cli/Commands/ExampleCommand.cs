using Phonoplan.Formats;
using Phonoplan.Formats.Text;
using Phonoplan.Jobs;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Cli.Commands;

/// <summary>
/// Writes one of the examples that the assembly embeds, so that the installed tool needs no checkout.
/// </summary>
internal sealed class ExampleCommand : Command
{
    /// <summary>Each example with the command lines that run it.</summary>
    public static readonly ImmutableArray<(string Name, string[] Commands)> Known =
    [
        ("silicon", ["plan run ."]),
        (
            "polar",
            [
                "init --qe -d --dim 2 2 2 --pa P -c unitcell.in",
                "init -f pw-001.out pw-002.out",
                "phonon --band auto --mesh 20 20 20 --dos -t -p --report",
            ]
        ),
        ("conductivity", ["plan run ."]),
        ("molecule", ["plan run ."]),
        ("port-validation", ["check against-phonopy -v", "check wrong-port"]),
    ];

    public override string Name => "example";

    public override string Summary => $"Write a runnable example into this folder: {Names}.";

    public override string Arguments => "NAME";

    public override ImmutableArray<string> Examples => ["example silicon"];

    private static string Names => string.Join(", ", Known.Select(example => example.Name));

    public override int Run(Job job)
    {
        var (name, commandLines) = Find(job.Arguments);
        var journal = Journal.Empty with { Outputs = [.. Files(name, job)] };
        journal.Commit(job);
        string lines = string.Concat(commandLines.Select(line => $"\n  phonoplan {line}"));
        job.Log.Write(MessageKind.Summary, $"Now run:{lines}");
        return 0;
    }

    private static (string Name, string[] Commands) Find(ImmutableArray<string> arguments)
    {
        string name = string.Join(' ', arguments);
        foreach (var example in Known)
        {
            if (example.Name == name)
                return example;
        }

        string cause = arguments.IsEmpty ? "no example is named." : $"'{name}' is not an example.";
        throw new RefusalException(cause, $"use one of {Names}.");
    }

    private static IEnumerable<StagedFile> Files(string example, Job job)
    {
        var assembly = typeof(ExampleCommand).Assembly;
        string prefix = $"examples/{example}/";
        var resources = assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal));
        foreach (string resource in resources.Order(StringComparer.Ordinal))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            string name = resource[prefix.Length..].Replace('\\', '/');
            string path = job.OutputPathOf(name);
            string text = reader.ReadToEnd();

            // The schema stays in the checkout.
            if (text.StartsWith("# yaml-language-server:", StringComparison.Ordinal))
                text = text[(text.IndexOf('\n') + 1)..];
            if (File.Exists(path) && File.ReadAllText(path) != text)
                throw new InputException(
                    path,
                    0,
                    "the example would replace this file.",
                    "run the command in an empty folder."
                );
            yield return new(name, TextOutput.Of(output => output.Write(text)));
        }
    }
}
