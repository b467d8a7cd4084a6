using SkiaSharp;

namespace Phonoplan.Plots.Drawing;

/// <summary>
/// Line colours. The first six are Okabe and Ito's, which readers with colour blindness can tell apart.
/// </summary>
internal static class Palette
{
    public const float LineWidth = 1.1f;
    public const byte ShadeOpacity = 56;

    private static readonly uint[] Colours =
    [
        0x0072B2,
        0xD55E00,
        0x009E73,
        0xCC79A7,
        0xE69F00,
        0x56B4E9,
        0x6A3D9A,
        0x8C564B,
        0x7F7F7F,
        0x999933,
    ];

    public static SKColor Of(Series series, int place)
    {
        const uint Opaque = 0xFF000000;
        int index = series.Colour ?? place;
        return index >= 0 ? new(Opaque | Colours[index % Colours.Length]) : SKColors.Black;
    }
}
