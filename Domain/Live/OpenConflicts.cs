using System.Security.Cryptography;
using System.Text;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Live;

/// <summary>Whose word: that of the people who work here, or the hospital's file's.</summary>
internal enum Side
{
    Here,
    File,
}

/// <summary>A disagreement between the record and the hospital's file, which waits for a person.</summary>
/// <param name="Id">It changes when either side does, so that nobody settles what they have not seen.</param>
/// <param name="Field">Absent for a case that is missing from the file.</param>
/// <param name="InForce">The side that the record follows meanwhile.</param>
internal sealed record OpenConflict(
    string Id,
    string Case,
    string Key,
    Field? Field,
    string Here,
    string File,
    Side InForce,
    string Reason
);

internal static class OpenConflicts
{
    private const int IdBytes = 10;

    public static IReadOnlyList<OpenConflict> Of(SiteState state)
    {
        var cases = state.OpenCases.Values.Where(c => c.NeedsPerson).Concat(state.ClosedInQuestion.Values);
        return [.. cases.OrderBy(c => c.Id, StringComparer.Ordinal).SelectMany(Of)];
    }

    public static IEnumerable<OpenConflict> Of(Case c)
    {
        if (c.Provenance is not { } provenance)
        {
            yield break;
        }

        foreach (var dispute in provenance.Disputes)
        {
            yield return About(c, dispute, provenance.WordIn(dispute));
        }

        if (provenance.Absence is { Asks: true } absence)
        {
            yield return About(c, absence);
        }
    }

    private static OpenConflict About(Case c, Dispute dispute, Case lastWord)
    {
        var field = dispute.Field;
        var (ours, theirs) =
            field == Field.Features ? DifferingFeatures(c, lastWord) : (dispute.Overruled ?? c, lastWord);
        var here = ours.InWords(field);
        var file = theirs.InWords(field);
        var inForce = dispute.Overruled is null ? Side.Here : Side.File;
        var source = dispute.IsWithFeed ? "feed" : "file";
        var isTheFeeds = !dispute.IsWithFeed && FeedWord.Of(c).HoldsFor(field, c);
        var whose = isTheFeeds ? $"the feed gives {here}" : $"it was made {here} here";
        var difference =
            inForce == Side.Here
                ? $"The {source} gives \"{field.InWords()}\" as {file}, but {whose}, which stands."
                : $"The {source} gives \"{field.InWords()}\" as {file}, which now stands. It was {here} before.";
        var reason = field == Field.Status ? string.Join(' ', [difference, .. FactsOfStatus(c)]) : difference;
        return Conflict(c, field, here, file, inForce, reason);
    }

    private static IEnumerable<string> FactsOfStatus(Case c)
    {
        if (c.Provenance!.SaidDead)
        {
            yield return "A file has said that this patient died.";
        }

        if (c.Suspended)
        {
            yield return "The patient is suspended.";
        }

        if (c is { Status: CaseStatus.Waiting, Provenance.WasBroughtBack: true })
        {
            yield return "It gets no date until this is settled.";
        }
    }

    private static OpenConflict About(Case c, Absence absence)
    {
        var here = (absence.ClosedFrom ?? c).InWords(Field.Status);
        var (file, inForce, question) = c.Status switch
        {
            CaseStatus.Discharged => (
                "left the unit",
                Side.File,
                "The patient has probably left, so the bed is not counted. Give the day of leaving."
            ),
            CaseStatus.Cancelled => ("cancelled", Side.File, "It has been cancelled. Check that it should be."),
            CaseStatus.Booked => ("cancelled", Side.Here, "The booking stands. Say what happened."),
            _ => ("cancelled", Side.Here, "It is still planned for. Say whether it should be."),
        };
        var reason = $"Missing from the file since {absence.Since.InWords()}. {question}";
        return Conflict(c, null, here, file, inForce, reason);
    }

    private static (Case Ours, Case Theirs) DifferingFeatures(Case c, Case lastWord)
    {
        var names = lastWord.Features.Except(c.Features).Select(feature => feature.Key).ToList();
        return (Case.Blank.WithFeatures(names, c), Case.Blank.WithFeatures(names, lastWord));
    }

    private static OpenConflict Conflict(Case c, Field? field, string here, string file, Side inForce, string reason)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{c.Key}\n{field}\n{here}\n{file}\n{inForce}"));
        return new OpenConflict(
            Convert.ToHexStringLower(hash, 0, IdBytes),
            c.Id,
            c.Key,
            field,
            here,
            file,
            inForce,
            reason
        );
    }
}
