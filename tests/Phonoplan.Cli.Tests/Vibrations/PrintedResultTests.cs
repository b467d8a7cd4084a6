namespace Phonoplan.Cli.Tests.Vibrations;

public class PrintedResultTests
{
    [Test]
    public void AverageThatOverflows_IsRefusedAndNotPrinted()
    {
        using var bench = new Workbench();
        File.WriteAllText(bench.Folder["levels.dat"], "1e200\n-1e200\n1e200\n");
        var result = bench.Run("vib average levels.dat");
        Assert.That(result.Errors, Does.Contain("not a finite number"));
        Assert.That(result.Output, Does.Not.Contain("Infinity").And.Not.Contain("NaN"));
    }
}
