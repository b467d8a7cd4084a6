using Phonoplan.Formats.Calculators;

namespace Phonoplan.Formats.Tests.Calculators;

/// <summary>Seeded mutations of every kind of file: only a result or a refusal that names the file may come out.</summary>
public class FuzzTests
{
    private static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("PHONOPLAN_FUZZ_ROUNDS"),
        out int rounds
    )
        ? rounds
        : 150;

    private static readonly string[] Oddities =
    [
        "",
        "0",
        "-1",
        "1",
        "2",
        "1e308",
        "-1e-308",
        "1e-9",
        "1e7",
        "2147483647",
        "-2147483648",
        "199999",
        "NaN",
        "****",
        "0,5",
        "1/0",
        "3*",
        "*",
        "-2*1",
        "(",
        ")",
        "'",
        "\"",
        "=",
        "/",
        "&",
        ",",
        ":",
        "<",
        ">",
        "#",
        "x",
        "é",
        "\n",
        "\t",
        "\0",
    ];

    [Test]
    public void StructureReaders([ValueSource(typeof(SampleRun), nameof(SampleRun.Programs))] string name)
    {
        using var run = new SampleRun(name);
        string written = run.Save(SampleRun.Cell);
        void ReadAndWrite(string path)
        {
            var file = run.Calculator.ReadStructure(path);
            InputException.Blame(path, 0, () => run.Calculator.WriteStructure(file.Crystal, "supercell", file));
        }

        Fuzz(File.ReadAllText(written), ReadAndWrite, Path.GetExtension(written));
        foreach (var sample in SampleStructures.All.Where(sample => sample.Calculator == name))
            Fuzz(sample.Text, ReadAndWrite);
    }

    [Test]
    public void ForceReaders([ValueSource(typeof(SampleRun), nameof(SampleRun.Formats))] string format)
    {
        using var run = new SampleRun(format);
        Fuzz(run.Output(run.Displaced(0)), path =>
            Assert.That(run.Collector.Read(path, SampleRun.Displacements.Cells[0]).Forces.All(force => force.IsFinite))
        );
    }

    [Test]
    public void ResponseReaders()
    {
        Fuzz(ResponseTests.BornOutput("vasp"), path => DielectricOutput.FromVasp(path));
        Fuzz(ResponseTests.BornOutput("outcar"), path => DielectricOutput.FromVasp(path));
        Fuzz("ATOMSPIN\n2\n1 1 3 -1\n" + ResponseTests.BornOutput("crystal"), path =>
            DielectricOutput.FromCrystal(path)
        );
        Fuzz(ResponseTests.HessianOutput(isVasp6: true), path => ForceConstantOutput.FromVasp(path));
        Fuzz(File.ReadAllText(ResponseTests.Data("polar.fc")), path => ForceConstantOutput.FromQ2r(path));
        Fuzz(File.ReadAllText(Repository.PathOf("scenarios/alas/ph.out")), path =>
            DielectricOutput.FromEspresso(Repository.PathOf("scenarios/alas/unitcell.in"), path)
        );
    }

    private static void Fuzz(string sample, Action<string> read, string extension = "")
    {
        using var folder = new ScratchFolder();
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            string text = sample;
            for (int n = random.Next(1, 4); n > 0; n--)
                text = Mutate(text, random);
            string path = folder.Write("sample" + extension, text);
            try
            {
                read(path);
            }
            catch (InputException)
            {
                // A refusal with a file name is a right answer.
            }
            catch (Exception error) when (error is not AssertionException)
            {
                Assert.Fail($"Seed {seed}: {error}\n{text}");
            }
        }
    }

    // Lines near the top are picked more often, since counts and units are there.
    private static string Mutate(string text, Random random)
    {
        var lines = text.Split('\n').ToList();
        int at = random.Next(random.Next(2) == 0 ? lines.Count : Math.Min(lines.Count, 24));
        var (line, oddity) = (lines[at], Oddities[random.Next(Oddities.Length)]);
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        int place = random.Next(line.Length + 1),
            word = random.Next(Math.Max(1, words.Length));
        switch (random.Next(8))
        {
            case 0:
                lines.RemoveAt(at);
                break;
            case 1:
                lines.Insert(random.Next(lines.Count), line);
                break;
            case 2:
                return text[..random.Next(text.Length + 1)];
            case 3:
                lines[at] = line[..place];
                break;
            case 4:
                lines[at] = line.Insert(place, oddity);
                break;
            default:
                lines[at] = string.Join(
                    ' ',
                    words.Select((old, n) => n == word ? old[..(old.IndexOf('=') + 1)] + oddity : old)
                );
                break;
        }

        return string.Join('\n', lines);
    }
}
