using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Setup;

/// <summary>What a hospital's files show of its surgeons' diaries and its beds.</summary>
internal sealed class Evidence
{
    // Diaries change, so only the end of a history counts.
    private const int RecentDays = 182;

    private readonly Site site;
    private readonly DateOnly today;
    private readonly List<Case> past;
    private readonly List<Case> listed;
    private readonly ILookup<string?, Case> dated;
    private readonly ILookup<string?, Case> waiting;
    private readonly Dictionary<string, double> hoursByProcedure;
    private readonly double usualHours;

    /// <param name="site">With the surgeons and pools that the files were read against.</param>
    public Evidence(Site site, IReadOnlyList<CaseFile> files, DateOnly today)
    {
        this.site = site;
        this.today = today;
        var byKind = files
            .SelectMany(file => file.Rows, (file, row) => (file.Kind, row.Case))
            .ToLookup(each => each.Kind, each => each.Case);
        past = [.. byKind[FileKind.History].Where(c => c.SurgeryDate is not null)];
        listed = [.. byKind[FileKind.Waitlist]];

        var since = past.Max(c => c.SurgeryDate)?.AddDays(-RecentDays) ?? today.AddDays(-RecentDays);
        var operations = listed.Concat(past).Where(c => !c.Emergency && c.SurgeryDate > Dates.Earlier(since, today));
        dated = operations.DistinctBy(c => (c.Id, c.SurgeryDate)).ToLookup(c => c.Surgeon);
        waiting = listed.Where(c => c.Status == CaseStatus.Waiting).ToLookup(c => c.Surgeon);

        // A history often has no durations, where the waitlist has.
        var timed = listed.Concat(past).Where(c => c.Hours is not null).ToList();
        usualHours = timed.Average(c => c.Hours) ?? site.DefaultHours;
        hoursByProcedure = timed
            .GroupBy(c => Habits.KeyOf(c.Procedure))
            .ToDictionary(same => same.Key, same => same.Average(c => c.Hours!.Value));
    }

    public bool HasEmergencies => past.Exists(c => c.Emergency);

    public Practice Of(Surgeon surgeon) =>
        new([.. dated[surgeon.Id]], waiting[surgeon.Id].Any(), c =>
            c.Hours ?? hoursByProcedure.GetValueOrDefault(Habits.KeyOf(c.Procedure), usualHours)
        );

    /// <summary>With a diary for each surgeon and members for each pool that has none, and without those who seem to have left.</summary>
    public Site InferredSite()
    {
        var named = listed.Where(c => c.IsOpen).Select(c => c.Surgeon).ToHashSet();
        var hasLongCases = listed.Concat(past).Any(c => c.LongCase == true);
        var active = site.Surgeons.Where(surgeon => named.Contains(surgeon.Id) || Of(surgeon).IsActive);
        var surgeons = active
            .Select(surgeon =>
                surgeon is { Days: [], Sessions: [] } ? Of(surgeon).Diary(surgeon, today, hasLongCases) : surgeon
            )
            .ToList();
        Require.That(
            surgeons.Count > 0,
            "surgeon",
            "the files name no surgeon, so there is no diary to plan in. Check the column, and that not every name is a pool."
        );

        // An assumed diary must not draw a pool's cases away from the known ones.
        var everyone = surgeons.ConvertAll(surgeon => surgeon.Id);
        var members = everyone.Exists(dated.Contains) ? everyone.FindAll(dated.Contains) : everyone;
        List<string> MembersOf(Pool pool) =>
            pool.Surgeons.Intersect(everyone).ToList() is [_, ..] chosen ? chosen : members;

        var inferred = site with
        {
            Surgeons = surgeons,
            Pools = [.. site.Pools.Select(pool => pool with { Surgeons = MembersOf(pool) })],
        };
        var words = site
            .Files.WordsOf(Column.Surgeon)
            .Where(word => word.Value == "" || inferred.FindSurgeonOrPool(word.Value) is not null);
        return inferred with { Files = site.Files.WithWords(Column.Surgeon, words) };
    }

    /// <summary>The census that the history's recent days kept to, eight times in ten. Null with no dated stay.</summary>
    public int? UsualCensus()
    {
        var stays = past.FindAll(c => c.StayDays > 0);
        if (stays.Max(c => c.InUnitFrom) is not { } last)
        {
            return null;
        }

        var first = Dates.Later(stays.Min(c => c.InUnitFrom)!.Value, last.AddDays(-RecentDays));
        var recent = stays.FindAll(c => c.LeftUnitOn > first);
        var census = first
            .Through(last)
            .Select(day => recent.Count(c => c.InUnitFrom <= day && day < c.LeftUnitOn))
            .Order()
            .ToList();
        return census[census.Count * 4 / 5];
    }

    /// <summary>What had to be assumed, for a command that has nobody to ask.</summary>
    public IEnumerable<string> Assumptions(Site inferred)
    {
        yield return "Surgeons' days and hours are inferred from the files, and know no leave or holidays.";
        foreach (var surgeon in inferred.Surgeons.Where(surgeon => Of(surgeon).IsDoubtful))
        {
            yield return $"{surgeon.Name ?? surgeon.Id}: {Of(surgeon).Evidence}";
        }

        foreach (var (spelling, id) in inferred.Files.WordsOf(Column.Surgeon).Where(word => word.Value != ""))
        {
            yield return $"\"{spelling}\" is taken for {inferred.FindSurgeon(id)?.Name ?? id}.";
        }

        foreach (var pool in inferred.Pools)
        {
            yield return $"\"{pool.Name ?? pool.Id}\" is taken for a pool of {string.Join(", ", pool.Surgeons)}.";
        }

        if (inferred.Priorities.Count > 0)
        {
            yield return $"The priorities ({string.Join(", ", inferred.Priorities.Select(priority => priority.Id))}) have no "
                + "target or weight, so an urgent case waits as long as any other. Give them in a site file.";
        }
    }
}
