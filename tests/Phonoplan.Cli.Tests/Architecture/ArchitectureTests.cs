using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Phonoplan.Cli.Tests.Architecture;

public class ArchitectureTests
{
    private const string Physics = "Phonoplan.Physics";
    private const string Formats = "Phonoplan.Formats";
    private const string Plots = "Phonoplan.Plots";
    private const string Comparison = "Phonoplan.Comparison";
    private const string Harness = "Phonoplan.Harness";
    private const string Plans = "Phonoplan.Plans";
    private const string Options = "Phonoplan.Options";
    private const string Jobs = "Phonoplan.Jobs";

    [TestCase(Physics)]
    [TestCase(Harness)]
    [TestCase(Formats, Physics)]
    [TestCase(Plots, Physics)]
    [TestCase(Comparison, Physics, Formats)]
    [TestCase(Options, Physics, Formats)]
    [TestCase(Jobs, Physics, Formats, Options)]
    [TestCase(Plans, Physics, Formats, Plots, Comparison, Harness, Options, Jobs)]
    public void References_RunOneWay(string assembly, params string[] allowed) =>
        Assert.That(
            Assembly
                .Load(assembly)
                .GetReferencedAssemblies()
                .Select(reference => reference.Name!)
                .Where(name => name.StartsWith("phonoplan", StringComparison.OrdinalIgnoreCase)),
            Is.SubsetOf(allowed)
        );

    [Test]
    public void Physics_TouchesNoFile() =>
        Assert.That(TypesUsedBy(Physics), Has.None.StartWith("System.IO.File").And.None.StartWith("System.IO.Stream"));

    [TestCase(Physics)]
    [TestCase(Formats)]
    [TestCase(Plots)]
    [TestCase(Comparison)]
    [TestCase(Plans)]
    public void OnlyTheTool_Prints(string assembly) =>
        Assert.That(TypesUsedBy(assembly), Has.Member("System.String").And.No.Member("System.Console"));

    private static string[] TypesUsedBy(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Assembly.Load(assembly).Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. metadata
                .TypeReferences.Select(metadata.GetTypeReference)
                .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}"),
        ];
    }
}
