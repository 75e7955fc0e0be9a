using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>What the cells of a column about endings hold.</summary>
internal enum EndingCells
{
    FlagsOrDates,
    Reasons,

    /// <summary>The last day of a suspension.</summary>
    LastDays,

    /// <summary>Anything at all, of which a few words tell of an ending.</summary>
    Words,
}

/// <summary>A column, other than the status, that may say a patient was removed, suspended or has died.</summary>
internal sealed partial record EndingColumn(string Header, int Place, EndingHeader Meaning, EndingCells Cells)
{
    /// <summary>If so it is honoured. If not, it can only stop the import and ask.</summary>
    public bool IsPlain => Meaning.IsPlain;

    /// <summary>Someone has said what it means, so it is believed whatever the rest of a row says.</summary>
    public bool IsMapped { get; private init; }

    /// <summary>The column under which its words are translated.</summary>
    public Column Column => ColumnOf(Meaning.Ending);

    public static Column ColumnOf(Ending ending) =>
        ending switch
        {
            Ending.Death => Column.Died,
            Ending.Suspension => Column.Suspended,
            _ => Column.Removed,
        };

    public static IEnumerable<EndingColumn> Mapped(Header header)
    {
        foreach (var ending in (Ending[])[Ending.Removal, Ending.Death, Ending.Suspension])
        {
            if (header.Places.TryGetValue(ColumnOf(ending), out var place))
            {
                var text = header[ColumnOf(ending)];
                var isInverse = EndingHeader.Of(text) is { IsInverse: true };
                var meaning = new EndingHeader(ending, IsPlain: true, isInverse);
                yield return new(text, place, meaning, CellsOf(text, ending)) { IsMapped = true };
            }
        }
    }

    /// <param name="values">Those that are filled, each once.</param>
    public static EndingColumn? Of(string header, int place, List<string> values)
    {
        if (EndingHeader.Of(header) is { } meaning)
        {
            // "Nodes removed" counts something, and "Mortality" may be a forecast.
            var cells = CellsOf(header, meaning.Ending);
            var areFlags = values.Count > 0 && values.TrueForAll(text => FileWords.Flag(text) is not null);
            var areDates = ValueShapes.AreDates(values);
            var areBeginnings = meaning.IsInverse && areDates;
            if (!areBeginnings && (meaning.IsPlain || cells == EndingCells.Reasons || areFlags || areDates))
            {
                return new(header, place, meaning, cells);
            }
        }

        var isStatus = OfTheCase().IsMatch(Columns.Squeezed(header));
        var column = new EndingColumn(header, place, new EndingHeader(Ending.Removal, isStatus), EndingCells.Words);
        var tells =
            !EndingHeader.IsOfAnotherTimeOrPerson(header)
            && values.Exists(text => (column.Told(text) ?? column.Hinted(text)) is not null);
        return tells ? column : null;
    }

    /// <summary>The ending that a cell tells of in words, if any.</summary>
    public Ending? Told(string text) =>
        (IsPlain ? StatusWords.Of(text) : null) switch
        {
            StatusWord.Died => Ending.Death,
            StatusWord.Cancelled => Ending.Cancellation,
            StatusWord.Suspended => Ending.Suspension,
            _ when Death().IsMatch(text) => Ending.Death,
            _ when Removal().IsMatch(text) => Ending.Cancellation,
            _ when text.Equals("suspended", StringComparison.OrdinalIgnoreCase) => Ending.Suspension,
            _ => null,
        };

    /// <summary>The ending that a cell of a second status column may tell of, but need not.</summary>
    public Ending? Hinted(string text) =>
        text switch
        {
            _ when !IsPlain => null,
            _ when DeathCode().IsMatch(text) => Ending.Death,
            _ when Closure().IsMatch(text) => Ending.Removal,
            _ => null,
        };

    private static EndingCells CellsOf(string header, Ending ending) =>
        Columns.WordsOf(header) switch
        {
            { } words when ending == Ending.Suspension && LastDay().IsMatch(words) => EndingCells.LastDays,
            { } words when Reason().IsMatch(words) => EndingCells.Reasons,
            _ => EndingCells.FlagsOrDates,
        };

    [GeneratedRegex(@"(end|until|_to)(_|$|date)")]
    private static partial Regex LastDay();

    [GeneratedRegex(@"reason|rsn|cause|desc|_(code|type|by)$")]
    private static partial Regex Reason();

    [GeneratedRegex(
        @"\A(patient|pat|pt|vital|life|living|case|entry|list|waitinglist|wl|rtt|pathway|current|sched|schedule"
            + @"|scheduling|log|or|discharge|unit|icu|hospital|last|known|record|booking|waitlist|ptl|surgery)*"
            + @"(status|outcome|state|disposition)(name|nm|desc|description|code|ofwaiting)?\z"
    )]
    private static partial Regex OfTheCase();

    [GeneratedRegex(
        @"(\A[\W0-9]*|\b(patient|pt) (has |is )?(sadly |now )?)(died|deceased|passed away|rip)\b(?![ -]donor)"
            + @"|\A(dead|death|(patient|pt) expired)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Death();

    [GeneratedRegex(
        @"\A[\W0-9]*((patient|pt|case) )?(cancell?ed|removed|withdrawn|delisted)(\z| by | ?[-:(])"
            + @"|\b(removed? from (the )?(waiting ?list|wait ?list|list|wl)|treated (elsewhere|privately)"
            + @"|(declined|no longer (wants|needs|requires)) (surgery|the operation))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Removal();

    [GeneratedRegex(@"\A(d|dec|decd|exp)\z", RegexOptions.IgnoreCase)]
    private static partial Regex DeathCode();

    [GeneratedRegex(
        @"\A(r|rem|x|canx?)\z|\b(closed|inactive|ended|declined|refused|cancell?ed|removed|no longer|moved away)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Closure();
}
