using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options of the non-analytic correction for polar crystals.</summary>
internal static class NacOptions
{
    /// <summary>Unset means "whenever there are Born charges".</summary>
    public static readonly Option<bool> Nac = Option.Switch(
        "!--nonac --nac NAC",
        "Ignore the Born charges, or insist on them. By default they are used when present."
    );

    public static readonly Option<string> Method = Option.Choice(
        "--nac-method NAC_METHOD",
        "gonze|wang",
        "The dipole correction (default: Gonze and Lee's)."
    );

    public static readonly Option<Vec3> Direction = Option.Numbers(
        "--q-direction Q_DIRECTION",
        "X Y Z",
        "The direction from which Γ is approached, in reduced coordinates.",
        NonZero
    );

    public static readonly OptionGroup Group = new("Polar crystals", [Nac, Method, Direction]);

    public static Vec3 NonZero(OptionText text)
    {
        var vector = text.Vector();
        if (vector.MaxAbs > 0)
            return vector;
        throw text.Refuse("is the zero vector.", "give a direction.");
    }
}
