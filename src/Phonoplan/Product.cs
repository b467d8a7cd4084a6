namespace Phonoplan;

/// <summary>What files and messages say about the program that made them.</summary>
internal static class Product
{
    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
