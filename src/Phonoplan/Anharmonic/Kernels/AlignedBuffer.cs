namespace Phonoplan.Anharmonic.Kernels;

/// <summary>Zeroed doubles that start on a cache line and never move. The pointer is good while the buffer is referenced.</summary>
internal sealed unsafe class AlignedBuffer
{
    private readonly double[] storage;
    private readonly int offset;

    public AlignedBuffer(int length)
    {
        (storage, Length) = (GC.AllocateArray<double>(length + 8, pinned: true), length);
        fixed (double* first = storage)
        {
            Start = (double*)(((nuint)first + 63) & ~(nuint)63);
            offset = (int)(Start - first);
        }
    }

    public double* Start { get; }

    public int Length { get; }

    public Span<double> Span => storage.AsSpan(offset, Length);
}
