using Phonoplan.Jobs;
using Phonoplan.Options;

namespace Phonoplan.Plans.Tests.Execution;

/// <summary>A script that was saved on another system fails with its real cause.</summary>
[Platform(Exclude = "Win")]
public sealed class SavedScriptTests
{
    [TestCase("#!/bin/sh\r\necho\r\n", "./calc.sh", "cannot start")]
    [TestCase("#!/usr/bin/env python3\r\nprint()\r\n", "./calc.sh", "cannot start")]
    [TestCase("#!/bin/sh -e\r\necho\r\n", "./calc.sh", "CRLF")]
    [TestCase("if true; then\r\necho\r\nfi\r\n", "sh", "CRLF")]
    [TestCase("\uFEFF#!/usr/bin/python3\nprint()\n", "./calc.sh", "byte-order mark")]
    [TestCase("#!/no/such/python\nprint()\n", "./calc.sh", "names /no/such/python")]
    public void TheMessage_NamesTheScriptAndTheCause(string text, string program, string cause)
    {
        using var folder = new ScratchFolder();
        string script = folder.Write("calc.sh", text);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(script, File.GetUnixFileMode(script) | UnixFileMode.UserExecute);
        var runner = new TaskRunner(new(folder["cache"]), Settings.Empty, new RecordedLog());
        ProgramTask Job() =>
            new("job", Executable.Find(program, folder.Path), ["calc.sh"]) { Inputs = [new("calc.sh", text)] };
        Assert.That(
            () => runner.Run("Test", [Job()]),
            Throws.TypeOf<RefusalException>().With.Message.Contains("calc.sh").And.Message.Contains(cause)
        );
    }
}
