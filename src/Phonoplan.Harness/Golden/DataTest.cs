using System.Reflection;

namespace Phonoplan.Harness;

/// <summary>
/// A test that is about data. After the pre-test, every public method whose name starts with <c>Test</c> runs, in order
/// of name;
/// then the test's own public fields and properties are compared with <see cref="Expected"/>.
/// </summary>
/// <remarks>It keeps its results in itself, so give it to a graph by type.</remarks>
public abstract class DataTest : PlanAction
{
    /// <summary>Whether the comparison follows the run by itself. If not, call <see cref="AssertMatches"/>.</summary>
    protected virtual bool CheckAfterRun => true;

    /// <summary>
    /// A dictionary, another instance, or the path of a YAML file. The default is <c>output/NAME.yaml</c> beside the
    /// test assembly.
    /// </summary>
    protected virtual object Expected => Path.Combine(AppContext.BaseDirectory, "output", $"{Name}.yaml");

    /// <summary>How close numbers must be.</summary>
    protected virtual Tolerances Tolerances => new();

    /// <summary>Constructs and runs a test, and returns it with its results.</summary>
    /// <exception cref="CheckFailedException">It failed.</exception>
    public static T Run<T>()
        where T : DataTest, new()
    {
        var test = new T();
        new PlanHarness().PrepareList(test).Execute().ThrowIfFailed();
        return test;
    }

    /// <summary>
    /// Compares this test's public members with a dictionary, another instance, or the YAML file at a path.
    /// </summary>
    /// <exception cref="CheckFailedException">They differ, or the file is missing.</exception>
    public void AssertMatches(object expected)
    {
        if (expected is string path)
        {
            if (!File.Exists(path))
                throw new CheckFailedException($"There is no file {path}. {Name} gave:\n{GoldenYaml.Format(this)}");
            expected = GoldenYaml.Read(path);
        }

        Comparison.AssertMatches(expected, this, Tolerances);
    }

    /// <inheritdoc/>
    public sealed override void Trigger(PlanContext context)
    {
        var methods = GetType()
            .GetMethods(BindingFlags.Public | BindingFlags.Instance)
            .Where(method => method.Name.StartsWith("Test", StringComparison.Ordinal))
            .OrderBy(method => method.Name, StringComparer.Ordinal)
            .ToArray();
        if (methods.Length == 0)
            throw new PlanException($"{Name} has no public method whose name starts with Test.");
        foreach (var method in methods)
        {
            Waiting.RefuseAsyncVoid(method, $"{Name}.{method.Name}", "Let it return a Task.");
            object[] arguments = method.GetParameters() switch
            {
                [] => [],
                [var only] when only.ParameterType == typeof(PlanContext) => [context],
                _ => throw new PlanException($"{Name}.{method.Name} must take nothing or a {nameof(PlanContext)}."),
            };
            object? Invoke() => method.Invoke(this, BindingFlags.DoNotWrapExceptions, null, arguments, null);
            if (method.ReturnType.IsAssignableTo(typeof(Task)))
                Task.Run(() => (Task)Invoke()!).GetAwaiter().GetResult();
            else if (method.ReturnType == typeof(ValueTask))
                Task.Run(() => ((ValueTask)Invoke()!).AsTask()).GetAwaiter().GetResult();
            else
                Invoke();
        }
    }

    /// <inheritdoc/>
    public override void FinalCheck(PlanContext context)
    {
        if (CheckAfterRun)
            AssertMatches(Expected);
    }
}
