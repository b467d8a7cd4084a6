using System.Runtime.InteropServices;

namespace Phonoplan.Numerics;

/// <summary>The system's OpenBLAS, held to one thread so that results do not depend on the thread count.</summary>
internal sealed unsafe class DenseBlas
{
    // CBLAS's codes for a layout, a form and a triangle.
    private const int RowMajor = 101;
    private const int AsItIs = 111;
    private const int Transposed = 112;
    private const int Lower = 122;
    private static readonly Lazy<DenseBlas?> Found = new(Load);
    private static readonly AsyncLocal<BlasUse> Chosen = new();

    // The addresses of cblas_dgemm, cblas_dsyrk and dsyevd_. Each has its signature where it is called.
    private readonly nint gemmAddress;
    private readonly nint syrkAddress;
    private readonly nint syevdAddress;

    private DenseBlas(nint gemm, nint syrk, nint syevd)
    {
        gemmAddress = gemm;
        syrkAddress = syrk;
        syevdAddress = syevd;
    }

    /// <summary>The choice for calculations started from the current flow of control.</summary>
    public static BlasUse Use
    {
        get => Chosen.Value;
        set => Chosen.Value = value;
    }

    /// <summary>Zero unless the library was built with OpenMP.</summary>
    private nint SetOpenMpThreads { get; init; }

    /// <summary>The library, or null if it is absent or should not be used for this problem.</summary>
    public static DenseBlas? For(bool faster) =>
        Use switch
        {
            BlasUse.Always => Found.Value,
            BlasUse.WhereFaster when faster && !IsSwitchedOff() => Found.Value,
            _ => null,
        };

    public void AddProduct(double alpha, DenseView a, DenseView b, DenseView c)
    {
        StayOnThisThread();
        var (formOfA, strideOfA) = Layout(a);
        var (formOfB, strideOfB) = Layout(b);
        var gemm = (delegate* unmanaged<
            int,
            int,
            int,
            int,
            int,
            int,
            double,
            double*,
            int,
            double*,
            int,
            double,
            double*,
            int,
            void>)gemmAddress;
        fixed (
            double* x = &a[0, 0],
                y = &b[0, 0],
                z = &c[0, 0]
        )
            gemm(
                RowMajor,
                formOfA,
                formOfB,
                c.Rows,
                c.Columns,
                a.Columns,
                alpha,
                x,
                strideOfA,
                y,
                strideOfB,
                1,
                z,
                c.RowStride
            );
    }

    public void AddGram(double alpha, DenseView a, DenseView c)
    {
        StayOnThisThread();
        var (form, stride) = Layout(a.T);
        var syrk = (delegate* unmanaged<
            int,
            int,
            int,
            int,
            int,
            double,
            double*,
            int,
            double,
            double*,
            int,
            void>)syrkAddress;
        fixed (
            double* x = &a[0, 0],
                z = &c[0, 0]
        )
            syrk(RowMajor, Lower, form, c.Rows, a.Rows, alpha, x, stride, 1, z, c.RowStride);
    }

    /// <summary>Returns the eigenvalues and leaves the eigenvectors in the rows of A.</summary>
    public double[] Eigen(DenseView a, bool wantVectors)
    {
        StayOnThisThread();

        // LAPACK is column-major, so its upper triangle is our lower one.
        byte job = (byte)(wantVectors ? 'V' : 'N');
        byte triangle = (byte)'U';
        int n = a.Rows;
        int stride = a.RowStride;
        int reals = checked(1 + 70 * n + (wantVectors ? 2 * n * n : 0));
        int integers = 3 + 5 * n;
        int status;
        var values = new double[n];
        var syevd = (delegate* unmanaged<
            byte*,
            byte*,
            int*,
            double*,
            int*,
            double*,
            double*,
            int*,
            int*,
            int*,
            int*,
            nint,
            nint,
            void>)syevdAddress;
        fixed (
            double* matrix = &a[0, 0],
                w = values,
                work = new double[reals]
        )
        fixed (int* indices = new int[integers])
            syevd(&job, &triangle, &n, matrix, &stride, w, work, &reals, indices, &integers, &status, 1, 1);
        if (status != 0)
            throw new ArithmeticException("The eigenvalues did not converge.");
        return values;
    }

    private static bool IsSwitchedOff() =>
        "off".Equals(Environment.GetEnvironmentVariable("PHONOPLAN_BLAS"), StringComparison.OrdinalIgnoreCase);

    // OpenMP keeps a limit for each calling thread, and the library follows that one.
    private void StayOnThisThread()
    {
        if (SetOpenMpThreads != 0)
            ((delegate* unmanaged<int, void>)SetOpenMpThreads)(1);
    }

    private static (int Form, int Stride) Layout(DenseView a) =>
        a.ColumnStride == 1 && a.RowStride >= a.Columns ? (AsItIs, a.RowStride) : (Transposed, a.ColumnStride);

    private static DenseBlas? Load()
    {
        foreach (string name in (string[])["libopenblas.so.0", "libopenblas.dylib", "libopenblas.dll"])
        {
            if (
                !NativeLibrary.TryLoad(name, out nint library)
                || !NativeLibrary.TryGetExport(library, "openblas_set_num_threads", out nint setThreads)
                || !NativeLibrary.TryGetExport(library, "openblas_get_config", out nint describe)
                || !NativeLibrary.TryGetExport(library, "cblas_dgemm", out nint gemm)
                || !NativeLibrary.TryGetExport(library, "cblas_dsyrk", out nint syrk)
                || !NativeLibrary.TryGetExport(library, "dsyevd_", out nint syevd)
            )
                continue;
            // We pass 32-bit integers and call from several threads at once.
            string build = Marshal.PtrToStringAnsi(((delegate* unmanaged<nint>)describe)()) ?? "";
            bool hasWideIntegers = build.Contains("USE64BITINT", StringComparison.Ordinal);
            bool isSingleThreaded = build.Contains("SINGLE_THREADED", StringComparison.Ordinal);
            if (hasWideIntegers || isSingleThreaded)
                continue;
            ((delegate* unmanaged<int, void>)setThreads)(1);

            // On being loaded the library started a thread for each core, and those spin while they wait for work.
            if (NativeLibrary.TryGetExport(library, "blas_thread_shutdown_", out nint endThreads))
                _ = ((delegate* unmanaged<int>)endThreads)();
            NativeLibrary.TryGetExport(library, "omp_set_num_threads", out nint setOpenMpThreads);
            return new(gemm, syrk, syevd) { SetOpenMpThreads = setOpenMpThreads };
        }
        return null;
    }
}
