using System.Collections;

namespace SurgSched.Domain;

/// <summary>Dates in order, kept as ranges, so that a year of them takes no more room than a day.</summary>
internal sealed class DateRanges : IReadOnlyList<DateOnly>
{
    private readonly List<DateRange> ranges = [];

    /// <param name="given">In any order. They may overlap.</param>
    public DateRanges(IEnumerable<DateRange> given)
    {
        foreach (var range in given.OrderBy(range => range.First))
        {
            if (ranges is [.., var before] && range.First.DaysAfter(before.Last) <= 1)
            {
                ranges[^1] = before with { Last = Dates.Later(before.Last, range.Last) };
            }
            else
            {
                ranges.Add(range);
            }
        }
    }

    public static DateRanges None { get; } = new([]);

    /// <summary>In order, with a gap between each and the next.</summary>
    public IReadOnlyList<DateRange> Ranges => ranges;

    public int Count => ranges.Sum(range => range.Last.DaysAfter(range.First) + 1);

    public DateOnly this[int index] => this.Skip(index).First();

    public static DateRanges Of(IReadOnlyList<DateOnly> dates) =>
        dates switch
        {
            DateRanges already => already,
            [] => None,
            _ => new(dates.Select(date => new DateRange(date, date))),
        };

    public IEnumerable<DateOnly> From(DateOnly first) =>
        ranges.SelectMany(range => Dates.Later(range.First, first).Through(range.Last));

    public IEnumerator<DateOnly> GetEnumerator() => From(DateOnly.MinValue).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is DateRanges other && ranges.SequenceEqual(other.ranges);

    public override int GetHashCode() => ranges.FirstOrDefault().GetHashCode();

    /// <summary>As a file would have it: "2026-03-02; 2026-03-09 to 2026-03-13".</summary>
    public override string ToString() => string.Join("; ", ranges);
}

/// <summary>Both ends included.</summary>
internal readonly record struct DateRange(DateOnly First, DateOnly Last)
{
    public override string ToString() => First == Last ? First.Iso() : $"{First.Iso()} to {Last.Iso()}";
}
