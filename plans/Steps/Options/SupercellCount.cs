using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>A number of supercells; null stands for "as many as the symmetry calls for".</summary>
internal sealed record SupercellCount(int? Count) : ITypedValue
{
    public string Typed => Count is { } count ? SettingText.Of(count)! : "auto";
}
