using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Imports;

/// <summary>Tells the feed whose each of a waitlist's cases is, where the file has patients' numbers.</summary>
internal sealed class PatientLinks(ISiteStore store, SiteState state, DateOnly today)
{
    /// <param name="change">What the file does otherwise.</param>
    public async Task<Change> AddedToAsync(Change change, CaseFile file)
    {
        var hashes = state.Head.Feed.Secret is { } secret ? new PatientHashes(secret) : PatientHashes.New();
        var byId = file
            .Rows.Where(row => PatientHashes.IsUsable(row.Patient))
            .DistinctBy(row => row.Case.Id)
            .ToDictionary(row => row.Case.Id, row => hashes.Of(row.Patient!));
        var changed = change.Cases.Select(each => each.After!).ToList();
        var unlinked = changed
            .UnionBy(state.OpenCases.Values, c => c.Key)
            .Where(c => c.Status != CaseStatus.Cancelled && c.Provenance is not { Superseded: true })
            .Where(c => byId.TryGetValue(c.Id, out var hash) && !FeedWord.Of(c).Patient.Contains(hash))
            .ToList();
        if (unlinked.Count == 0)
        {
            return change;
        }

        var wanted = unlinked.SelectMany(c => FeedWord.Of(c).Patient.Append(byId[c.Id]));
        var edit = await FeedEdit.LoadAsync(
            store,
            state,
            today,
            wanted,
            [.. change.Cases.Select(each => each.Before).OfType<Case>()]
        );
        changed.ForEach(edit.Cases.Put);
        unlinked.ForEach(c => edit.Link(c.Key, byId[c.Id]));

        var log = state.Head.Feed.Without([.. edit.Doubts.Where(each => each.Value is null).Select(each => each.Key)]);
        return change with
        {
            Cases = edit.Cases.Changes(),
            Patients = edit.PatientChanges(),
            Head = change.Head! with { Feed = log with { Secret = hashes.Secret } },
        };
    }
}
