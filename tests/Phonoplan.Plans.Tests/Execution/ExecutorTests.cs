using Phonoplan.Jobs;
using Phonoplan.Options;

namespace Phonoplan.Plans.Tests.Execution;

/// <summary>The local executor and the cache, with small shell scripts as programs. Each notes its start in a ledger.</summary>
[Platform(Exclude = "Win")]
public sealed class ExecutorTests
{
    private ScratchFolder folder = null!;
    private RecordedLog log = null!;

    private string[] Ledger => File.Exists(folder["ledger"]) ? File.ReadAllLines(folder["ledger"]) : [];

    [SetUp]
    public void Open() => (folder, log) = (new(), new());

    [TearDown]
    public void Close() => folder.Dispose();

    [Test]
    public void Words_ReachTheProgramAsTheyAre()
    {
        string[] words =
        [
            "two words",
            "",
            "$HOME",
            "$(touch made)",
            "`touch made`",
            "a;b|c&d>e",
            "*",
            "'\"",
            "-n",
            "back\\nslash\\c\\",
            "line\nbreak\n",
            "%s",
            " Å ",
        ];
        var task = Script("a", "printf '%s\\0' \"$@\" \"$VALUE\"", words);
        string result = Run("", task with { Environment = task.Environment.Add("VALUE=$x y=*") })[0];
        Assert.That(
            File.ReadAllText(Path.Combine(result, "out")).Split('\0')[..^1],
            Is.EqualTo(words.Append("$x y=*"))
        );
        Assert.That(Directory.GetFiles(folder.Path, "made", SearchOption.AllDirectories), Is.Empty);
    }

    [Test]
    public void Inputs_AreCopiedLinkedOrPiped()
    {
        var task = Script("a", "cat - big") with
        {
            Inputs = [new("small", "1"), new("big", "2") { IsShared = true }],
            StandardInput = "small",
        };
        Assert.That(File.ReadAllText(Path.Combine(Run("", task)[0], "out")), Is.EqualTo("12"));
    }

    [Test]
    public void AFinishedTask_IsNotRepeated_WhateverItsPlaceOrTheOptions()
    {
        string[] first = Run("", Script("a"), Script("b"), Script("a"));
        Assert.That(Run("--jobs 3 --timeout 1h", Script("c"), Script("b"), Script("a"))[1..], Is.EqualTo(first[1..]));
        Assert.That(Ledger, Is.EqualTo("a b c".Split(' ')));
    }

    [Test]
    public void TheKey_ChangesWithEveryInput()
    {
        var task = new ProgramTask("label", new(["p"], "p"), ["a", "b"]) { Inputs = [new("in", "1")] };
        ProgramTask[] others =
        [
            task with
            {
                Program = new(["q"], "q"),
            },
            task with
            {
                Arguments = ["a b"],
            },
            task with
            {
                Arguments = ["b", "a"],
            },
            task with
            {
                Arguments = ["a", "b", ""],
            },
            task with
            {
                Inputs = [new("in", "2")],
            },
            task with
            {
                Inputs = [new("other", "1")],
            },
            task with
            {
                Outputs = ["A=1"],
            },
            task with
            {
                Environment = ["A=1"],
            },
            task with
            {
                StandardInput = "in",
            },
            task with
            {
                StandardOutput = "in",
            },
        ];
        Assert.That(others.Append(task).Select(each => each.Key()), Is.Unique);
        Assert.That((task with { Label = "other" }).Key(), Is.EqualTo(task.Key()));
    }

    [Test]
    public void AnOutputThatWasCutShort_IsComputedAgain()
    {
        File.WriteAllText(Path.Combine(Run("", Script("a", "echo whole"))[0], "out"), "who");
        Assert.That(
            File.ReadAllText(Path.Combine(Run("", Script("a", "echo whole"))[0], "out")),
            Is.EqualTo("whole\n")
        );
    }

    [Test]
    public void Jobs_RunSideBySide_UpToTheLimit()
    {
        // Each waits until two have started, and then counts those that are running.
        const string Body =
            "touch \"$HERE/on-$0\"; until [ $(wc -l <\"$HERE/ledger\") -ge 2 ]; do sleep 0.01; done; sleep 0.05; ls \"$HERE\" | grep -c on-; rm "
            + "\"$HERE/on-$0\"";
        string[] results = Run("--jobs 2 --timeout 60", [.. "abcde".Select(name => Script($"{name}", Body))]);
        Assert.That(
            results.Select(result => File.ReadAllText(Path.Combine(result, "out")).Trim()),
            Is.All.AnyOf("1", "2")
        );
    }

    [Test]
    public void TheLimitOnThreads_ReachesLocalJobs()
    {
        var job = new Job(folder.Path, Settings.Empty.With(CommonOptions.Threads, 3), log);
        string result = Executor.Run(job, "Test", [Script("a", "echo $DOTNET_PROCESSOR_COUNT")])[0];
        Assert.That(File.ReadAllText(Path.Combine(result, "out")), Is.EqualTo("3\n"));
    }

    [Test]
    public void AFailure_IsRetriedInACleanFolder()
    {
        Run("", Script("a", "[ ! -e litter ] && touch litter && ! mkdir \"$HERE/once\""));
        Assert.That(Ledger, Has.Length.EqualTo(2));
    }

    [TestCase("seq 100; echo broken >&2; exit 3", "exit code 3", "| 100", "| broken")]
    [TestCase("rm out", "did not write out")]
    [TestCase("echo unconverged", "cannot be used: it did not converge", "| unconverged")]
    [TestCase("kill -9 $PPID", "was killed")]
    public void ALastingFailure_EndsAfterItsRetries_WithTheEndOfItsLog(string body, params string[] told)
    {
        var task = Script("a", body) with
        {
            Check = _ => throw new RefusalException("it did not converge.", "mix less."),
        };
        string message = Assert.Throws<RefusalException>(() => Run("--retries 2", task, Script("b")))!.Message;
        foreach (string words in told)
            Assert.That(message, Does.Contain(words));
        Assert.That(message, Does.Not.Contain("| 50"));
        Assert.That(Ledger, Is.EqualTo("a a a".Split(' ')), "With no success so far, the rest is not tried.");
    }

    [Test]
    public void OneBadTask_DoesNotHoldUpTheOthers()
    {
        Assert.That(
            () => Run("--retries 0", Script("a"), Script("b", "false"), Script("c")),
            Throws.TypeOf<RefusalException>().With.Message.Contains("2 of 3 jobs finished")
        );
        Run("", Script("a"), Script("b", "true"), Script("c"));
        Assert.That(Ledger, Is.EqualTo("a b c b".Split(' ')));
    }

    [Test]
    public void ATimeOut_KillsTheWholeProcessTree()
    {
        var task = Script("a", "(while [ -d \"$HERE\" ]; do echo >>\"$HERE/beats\"; sleep 0.02; done) & wait");
        Assert.That(
            () => Run("--timeout 0.5s --retries 0", task),
            Throws.TypeOf<RefusalException>().With.Message.Contains("time-out of 0.5 s")
        );
        Thread.Sleep(50);
        string beats = folder.Read("beats");
        Thread.Sleep(200);
        Assert.That(folder.Read("beats"), Is.EqualTo(beats));
    }

    [Test]
    public void TwoDriversInOneFolder_RunEachTaskOnce()
    {
        ProgramTask[] tasks = [.. "abcd".Select(name => Script($"{name}", "sleep 0.05"))];
        var drivers = Enumerable.Range(0, 2).Select(_ => Task.Run(() => Run("--jobs 2", tasks))).ToArray();
        Assert.That(drivers[0].Result, Is.EqualTo(drivers[1].Result));
        Assert.That(Ledger, Is.EquivalentTo("a b c d".Split(' ')));
    }

    [TestCase("--timeout 90", 90)]
    [TestCase("--timeout 1.5h", 5400)]
    [TestCase("--timeout 10MIN", 600)]
    [TestCase("--timeout 2d", 172_800)]
    public void Times_HaveUnits(string flags, double seconds) =>
        Assert.That(Parse(flags).Maybe(ExecutionOptions.Timeout)?.TotalSeconds, Is.EqualTo(seconds));

    [TestCase("--timeout 0")]
    [TestCase("--timeout 1:30")]
    [TestCase("--timeout 1,5h")]
    [TestCase("--timeout 3weeks")]
    [TestCase("--sbatch array=0-9")]
    [TestCase("--sbatch job=mine")]
    [TestCase("--sbatch n=4")]
    public void BadOptions_AreRefusedByName(string flags) =>
        Assert.That(
            () => Parse(flags),
            Throws.InstanceOf<RefusalException>().With.Message.Contains(flags.Split(' ')[0])
        );

    private static Settings Parse(string flags) =>
        new OptionSet([ExecutionOptions.Group])
            .ParseCommandLine(flags.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Settings;

    private ProgramTask Script(string name, string body = "", params string[] words) =>
        new(name, Executable.Find("sh"), ["-c", $"echo $0 >>\"$HERE/ledger\"; {body}", name, .. words])
        {
            Environment = [$"HERE={folder.Path}"],
            StandardOutput = "out",
            Outputs = ["out"],
        };

    private string[] Run(string flags, params ProgramTask[] tasks) =>
        Executor.Run(new(folder.Path, Parse(flags), log), "Test", tasks);
}
