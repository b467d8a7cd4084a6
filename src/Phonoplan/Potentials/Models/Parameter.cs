namespace Phonoplan.Potentials.Models;

/// <summary>Checks on the parameters of a force model. Each returns the value it accepts.</summary>
internal static class Parameter
{
    public static double Positive(double value, string name)
    {
        if (Finite(value, name) <= 0)
            throw Refuse(value, name, "a number above zero");
        return value;
    }

    public static double Finite(double value, string name)
    {
        if (!double.IsFinite(value))
            throw Refuse(value, name, "a finite number");
        return value;
    }

    private static RefusalException Refuse(double value, string name, string expected) =>
        new(FormattableString.Invariant($"the {name} of the force model is {value}."), $"give {expected}.");
}
