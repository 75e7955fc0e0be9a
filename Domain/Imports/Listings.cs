using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>Finds the operation that a row is about, and lists a new one beside any that had its id before.</summary>
internal sealed class Listings
{
    // A cancelled case whose listing date moves by no more than this has been corrected, and not listed afresh.
    private const int DaysOfACorrection = 7;

    private readonly Revisions revisions;
    private readonly DateOnly today;
    private readonly Dictionary<string, int> rowsById;
    private readonly Dictionary<string, string> latestKeys;
    private readonly ILookup<string, string> absentBySpelling;
    private readonly ILookup<string, string> absentWithoutZeros;

    /// <param name="latest">By id: the site's open cases, and its closed ones that the file names.</param>
    public Listings(Revisions revisions, IReadOnlyDictionary<string, Case> latest, CaseFile file, DateOnly today)
    {
        this.revisions = revisions;
        this.today = today;
        rowsById = file.Rows.CountBy(row => row.Case.Id).ToDictionary();
        latestKeys = latest.ToDictionary(entry => entry.Key, entry => entry.Value.Key);
        var absent = latest.Keys.Except(file.Rows.Select(row => row.Case.Id)).ToList();
        absentBySpelling = absent.ToLookup(Plain);
        absentWithoutZeros = absent.ToLookup(id => id.TrimStart('0'));
    }

    /// <returns>Null for an operation that the site does not have.</returns>
    public Case? Find(Case row)
    {
        if (Latest(row.Id) is not { } latest)
        {
            return null;
        }

        var earlier = Provenance.Of(latest).EarlierOperations.Where(revisions.Has).Select(key => revisions[key]);
        var same = earlier.Append(latest).LastOrDefault(c => SharesADate(AsFileHadIt(c), row));
        var first = AsFileHadIt(latest);
        var follows = (row.Follows(first) && !IsRedated(row, first)) || FollowsUnknownOutcome(row, first);
        var isAnother = follows || IsLongOver(row, latest);
        return same ?? (isAnother ? null : latest);
    }

    /// <summary>The id of a case that the file lacks, if this one differs from it only in its leading zeros.</summary>
    public string? PaddedOtherwise(string id) =>
        Latest(id) is null ? absentWithoutZeros[id.TrimStart('0')].FirstOrDefault() : null;

    /// <param name="row">The case as the file has it.</param>
    public Case Add(Case listed, Case row)
    {
        if (Latest(listed.Id) is not { } other)
        {
            return Lead(revisions.Add(listed));
        }

        var provenance = Provenance.Of(other);
        if (IsLongOver(row, other))
        {
            var past = revisions.Add(listed with { Provenance = listed.Provenance! with { Superseded = true } });
            revisions.Put(
                other with
                {
                    Provenance = provenance with { EarlierOperations = [past.Key, .. provenance.EarlierOperations] },
                }
            );
            return past;
        }

        var first = other.IsOpen ? MissingCases.ProbablyLeft(other, listed.ListedOn!.Value) : other;
        revisions.Put(first with { Provenance = Provenance.Of(first) with { Superseded = true } });
        var next = listed.Provenance! with { EarlierOperations = [.. provenance.EarlierOperations, first.Key] };
        if (provenance.SaidDead && listed.IsOpen)
        {
            var dead = Case.Blank with { Status = CaseStatus.Cancelled };
            next = next.Disputing(new Dispute(Field.Status, dead)) with { SaidDead = true };
        }

        // Versions go on counting, so that no row exported of the first operation passes for the second's.
        var second = revisions.Add(listed with { Id = first.Id, Provenance = next }) with
        {
            Version = first.Version + 2,
        };
        revisions.Put(second);
        return Lead(second);
    }

    // A spreadsheet or a hand may change an id's letter case, or make 1234 of 1234.0.
    private static string Plain(string id) =>
        (id.EndsWith(".0", StringComparison.Ordinal) ? id[..^2] : id).ToUpperInvariant();

    // So that no correction made here turns a repeated row into another operation.
    private static Case AsFileHadIt(Case c)
    {
        var provenance = Provenance.Of(c);
        var spoken = provenance.Spoken.Intersect([Field.ListedOn, Field.Procedure]);
        return spoken.Aggregate(c, (said, field) => said.With(field, provenance.LastWord));
    }

    private static bool SharesADate(Case c, Case row) =>
        row.ListedOn is null
            ? row.SurgeryDate is not null && row.SurgeryDate == c.SurgeryDate
            : row.ListedOn == c.ListedOn;

    // The row is of an operation that was over before the site's case was even listed.
    private static bool IsLongOver(Case row, Case c) =>
        row.Status == CaseStatus.Discharged
        && row.SurgeryDate < c.ListedOn
        && Provenance.Of(c).Spoken.Contains(Field.ListedOn)
        && row.SurgeryDate != c.SurgeryDate;

    private static bool IsSameProcedure(Case row, Case c) =>
        row.Procedure.Equals(c.Procedure, StringComparison.OrdinalIgnoreCase);

    private bool IsRedated(Case row, Case c) =>
        c.Status == CaseStatus.Cancelled
        && rowsById[row.Id] == 1
        && IsSameProcedure(row, c)
        && row.ListedOn <= c.ListedOn?.AddDays(DaysOfACorrection);

    // The booked day passed with no word of what happened, and the row was listed after it.
    private bool FollowsUnknownOutcome(Case row, Case c) =>
        c.Status == CaseStatus.Booked
        && c.SurgeryDate < today
        && row.ListedOn > c.SurgeryDate
        && (!IsSameProcedure(row, c) || Provenance.Of(c).Absence is not null);

    private Case? Latest(string id)
    {
        var known = latestKeys.ContainsKey(id) ? id : absentBySpelling[Plain(id)].FirstOrDefault();
        return known is null ? null : revisions[latestKeys[known]];
    }

    private Case Lead(Case c)
    {
        latestKeys[c.Id] = c.Key;
        return c;
    }
}
