using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Phonoplan.Numerics;

/// <summary>Storage indexed [element, lane], aligned so that no vector straddles a cache line.</summary>
internal sealed class LaneBuffer
{
    private const int LineDoubles = 8;
    private readonly double[] storage;
    private readonly int offset;
    private readonly int length;

    public LaneBuffer(int elements, int width)
    {
        length = checked(elements * width);
        storage = GC.AllocateArray<double>(length + LineDoubles, pinned: width > 1);
        if (width > 1)
            offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) / sizeof(double) & (LineDoubles - 1));
    }

    public Span<double> Values => storage.AsSpan(offset, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> As<T>()
        where T : unmanaged, ILanes<T> => MemoryMarshal.Cast<double, T>(Values);
}
