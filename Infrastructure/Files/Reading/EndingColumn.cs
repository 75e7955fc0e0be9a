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

    /// <summary>It cannot be ignored, so a question about it has another cure.</summary>
    public bool IsProcedure { get; private init; }

    /// <summary>A "cancelled" in it may be of one date, as under "Hospital cancelled" and "Last outcome".</summary>
    public bool MayBeOfOneBooking { get; } = OneBooking().IsMatch(Columns.WordsOf(Header));

    /// <summary>Its header promises dates or keys, so -1 is a blank, and not the yes that it is among flags.</summary>
    public bool HoldsDatesOrKeys { get; } = DateOrKey().IsMatch(Columns.WordsOf(Header));

    public StatusOf Subject { get; } = StatusHeader.SubjectOf(Header);

    /// <summary>The column under which its words are translated.</summary>
    public Column Column => ColumnOf(Meaning.Ending);

    /// <summary>In words, which unlike 0 and 1 are nobody's codes.</summary>
    public static bool IsYesOrNo(string text) => FileWords.Flag(text) is not null && char.IsLetter(text[0]);

    public static Column ColumnOf(Ending ending) =>
        ending switch
        {
            Ending.Death => Column.Died,
            Ending.Suspension => Column.Suspended,
            _ => Column.Removed,
        };

    public static IEnumerable<EndingColumn> Mapped(Header header)
    {
        foreach (var (column, place, text) in header.MappedEndings)
        {
            var ending = Enum.GetValues<Ending>().First(each => ColumnOf(each) == column);
            var isInverse = EndingHeader.Of(text) is { IsInverse: true };
            var meaning = new EndingHeader(ending, IsPlain: true, isInverse);
            yield return new(text, place, meaning, CellsOf(text, ending)) { IsMapped = true };
        }
    }

    /// <summary>People write "deceased" beside a procedure, in a system that has no other place for it.</summary>
    public static IEnumerable<EndingColumn> InProcedure(Header header, IEnumerable<SheetRow> rows)
    {
        if (header.IsExport || !header.Places.TryGetValue(Column.Procedure, out var place))
        {
            return [];
        }

        var column = OfWords(header[Column.Procedure], place) with { IsProcedure = true };
        var isAnswered = header.MappedEndings.Exists(mapped => mapped.Place == place);
        return !isAnswered && rows.Select(row => row[place]).Distinct().Any(column.MayTell) ? [column] : [];
    }

    /// <param name="values">Those that are filled, each once.</param>
    public static EndingColumn? Of(string header, int place, List<string> values)
    {
        if (EndingHeader.Of(header) is { } meaning)
        {
            var cells = CellsOf(header, meaning.Ending);
            var known = values.FindAll(text => !Placeholders.IsNothing(text) && !Placeholders.IsUnsetKey(text));
            var areDates = ValueShapes.AreDates(known);
            var areBeginnings = meaning.IsInverse && areDates;
            var mayTell = cells == EndingCells.Reasons || areDates || AreFlags(values) || AreOfDeaths(header, known);
            if (!areBeginnings && (meaning.IsPlain || mayTell))
            {
                return new(header, place, meaning, cells);
            }
        }

        var column = OfWords(header, place);
        return !EndingHeader.IsOfAnotherTimeOrPerson(header) && values.Exists(column.MayTell) ? column : null;
    }

    /// <summary>The ending that a cell tells of in words, if any.</summary>
    public Ending? Told(string text) =>
        (IsPlain ? StatusWords.Of(text) : null) switch
        {
            StatusWord.Died => Ending.Death,
            StatusWord.Cancelled => Ending.Cancellation,
            StatusWord.Suspended => Ending.Suspension,
            _ => EndingText.Told(text),
        };

    /// <summary>The ending that a cell may tell of, but need not.</summary>
    public Ending? Hinted(string text) => EndingText.Hinted(text, Subject);

    private bool MayTell(string text) => (Told(text) ?? Hinted(text)) is not null;

    private static EndingColumn OfWords(string header, int place) =>
        new(header, place, new EndingHeader(Ending.Removal, StatusHeader.IsPlain(header)), EndingCells.Words);

    // "Nodes removed" counts something, though some of its cells are 0 and 1.
    private static bool AreFlags(List<string> values) =>
        values.Exists(text => IsYesOrNo(text) || text is "X" or "x")
        || (values.Count > 0 && values.TrueForAll(text => text == "-1" || FileWords.Flag(text) is not null));

    // A fraction is a forecast.
    private static bool AreOfDeaths(string header, List<string> values) =>
        Death().IsMatch(header) && values.Count > 0 && !values.Exists(Fraction().IsMatch);

    private static EndingCells CellsOf(string header, Ending ending) =>
        Columns.WordsOf(header) switch
        {
            { } words when ending == Ending.Suspension && LastDay().IsMatch(words) => EndingCells.LastDays,
            { } words when Reason().IsMatch(words) => EndingCells.Reasons,
            { } words when ending != Ending.Death && Kind().IsMatch(words) => EndingCells.Reasons,
            _ => EndingCells.FlagsOrDates,
        };

    [GeneratedRegex(@"((?<!susp)end|until|(?<!prior|due)_to)(_|$|date|dt)")]
    private static partial Regex LastDay();

    [GeneratedRegex(@"reason|rsn|cause")]
    private static partial Regex Reason();

    [GeneratedRegex(@"desc|_(code|type|by)$")]
    private static partial Regex Kind();

    [GeneratedRegex(@"date|key|time|dt|dod")]
    private static partial Regex DateOrKey();

    [GeneratedRegex(
        @"(^|_)(hosp|hospital|by|last|booking|tci|admission|outcome|cancell?ation)(_|$)|(patient|pt)_cancel"
    )]
    private static partial Regex OneBooking();

    [GeneratedRegex("death|deceas|died", RegexOptions.IgnoreCase)]
    private static partial Regex Death();

    [GeneratedRegex(@"\A[0-9]*([.,]0*[1-9][0-9]*| ?%|[.,][0-9]+ ?%)\z")]
    private static partial Regex Fraction();
}
