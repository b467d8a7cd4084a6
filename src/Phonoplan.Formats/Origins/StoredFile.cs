namespace Phonoplan.Formats.Origins;

/// <summary>A file that is read back, and the one place that decides between its reuse, rebuild and refusal.</summary>
/// <param name="Path">The file.</param>
/// <param name="Origin">Its record; null for a file of another program or an earlier release.</param>
/// <param name="Content">Digests the numbers that it holds now. Null leaves the content unchecked.</param>
internal sealed record StoredFile(string Path, Origin? Origin, Func<Digest>? Content = null)
{
    // Copying or unpacking a folder gives its files times that differ by less than this.
    private static readonly TimeSpan SameTime = TimeSpan.FromMinutes(1);

    /// <summary>Whether users may edit or replace the file. Once they have, it is never rebuilt or refused.</summary>
    public bool MayBeEdited { get; init; }

    /// <summary>Whether the record is in the file. One beside it says nothing of a file that took its place.</summary>
    public bool HoldsItsRecord { get; init; }

    /// <summary>The file that it follows from. Where no record tells, being older than that one is a doubt.</summary>
    public string? MadeFrom { get; init; }

    /// <summary>Whether it has a record, and still holds what was written with that.</summary>
    public bool IsAsWritten =>
        Origin is not null && (Origin.Content is not { } written || Content is null || written.Matches(Content()));

    /// <param name="wanted">The facts of this run.</param>
    /// <param name="canRebuild">Whether the run has what it takes to make the file anew, and may do so.</param>
    public Verdict Judge(Origin wanted, bool canRebuild)
    {
        var otherwise = canRebuild ? Decision.Rebuild : Decision.Refuse;
        if (Origin is null)
            return Untraced();
        if (Origin.StoredVersion > Origin.Version)
            return new(Path, otherwise, "was made with a later version of Phonoplan, and cannot be checked");

        bool isChanged = !IsAsWritten;
        if (isChanged && MayBeEdited)
            return HoldsItsRecord ? Edited(Origin.DifferenceFrom(wanted)) : Untraced();
        if (Origin.DifferenceFrom(wanted) is { } difference)
            return new(Path, otherwise, $"was made for another calculation: {difference}");
        if (isChanged)
            return new(Path, otherwise, "is damaged, or was changed after it was written");
        bool isTraced = wanted.Facts.All(fact => Origin.Find(fact.Name) is not null);
        return isTraced ? new(Path, Decision.Reuse) { IsTraced = true } : Untraced();
    }

    // An edit is the user's work, which a rebuild would destroy.
    private Verdict Edited(string? difference) =>
        difference is null
            ? new(Path, Decision.Reuse) { Remark = "was changed after it was written, and is used as it is" }
            : new(Path, Decision.Reuse, $"was edited, and made for another calculation: {difference}");

    private Verdict Untraced()
    {
        bool isOlder =
            MadeFrom is not null && File.GetLastWriteTimeUtc(MadeFrom) - File.GetLastWriteTimeUtc(Path) > SameTime;
        return new(Path, Decision.Reuse, isOlder ? $"is older than {System.IO.Path.GetFileName(MadeFrom)}" : null);
    }
}
