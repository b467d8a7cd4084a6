namespace Phonoplan.Anharmonic;

/// <summary>
/// Zeroed doubles that start on a cache line and never move. The pointer is good while the buffer is referenced.
/// </summary>
internal sealed unsafe class AlignedBuffer
{
    private const int CacheLine = 64;

    private readonly double[] storage;
    private readonly int offset;

    public AlignedBuffer(int length)
    {
        storage = GC.AllocateArray<double>(length + CacheLine / sizeof(double), pinned: true);
        Length = length;
        fixed (double* first = storage)
        {
            Start = (double*)(((nuint)first + CacheLine - 1) & ~(nuint)(CacheLine - 1));
            offset = (int)(Start - first);
        }
    }

    public double* Start { get; }

    public int Length { get; }

    public Span<double> Span => storage.AsSpan(offset, Length);
}
