namespace Phonoplan.Potentials.Models;

/// <summary>Checks on the parameters of a force model. Each returns the value it accepts.</summary>
internal static class Parameter
{
    public static double Positive(double value, string name) =>
        Finite(value, name) > 0 ? value : throw Refuse(value, name, "a number above zero");

    public static double Finite(double value, string name) =>
        double.IsFinite(value) ? value : throw Refuse(value, name, "a finite number");

    private static RefusalException Refuse(double value, string name, string expected) =>
        new(FormattableString.Invariant($"the {name} of the force model is {value}."), $"give {expected}.");
}
