using static SurgSched.Domain.Require;

namespace SurgSched.Domain.Sites;

/// <summary>Checks a site's surgeons, their sessions and their pools.</summary>
internal static class DiaryValidation
{
    private const int MostSessions = 100;

    public static void Check(Site site)
    {
        That(
            site.Surgeons.Count <= Limits.Surgeons,
            "surgeons",
            $"there are {site.Surgeons.Count}, and the limit is {Limits.Surgeons} a site. Split the site."
        );
        Each(site.Surgeons, "surgeons", CheckSurgeon);
        Distinct(site.Surgeons.Select(surgeon => surgeon.Id), "surgeons");

        That(
            site.Pools.Count <= Limits.Surgeons,
            "pools",
            $"there are {site.Pools.Count}, and the limit is {Limits.Surgeons} a site."
        );
        Each(site.Pools, "pools", (pool, field) => CheckPool(pool, field, site));
        Distinct(site.Pools.Select(pool => pool.Id), "pools");
    }

    private static void CheckSurgeon(Surgeon surgeon, string field)
    {
        Named(surgeon.Id, $"{field}.id");
        Within(surgeon.Hours, 0.25, 24, $"{field}.hours");
        That(
            surgeon.LongCaseDays.All(surgeon.Days.Contains),
            $"{field}.longCaseDays",
            "each must also be one of the surgeon's days. Add it to days, or take it out here."
        );
        That(
            surgeon.Sessions.Count <= MostSessions,
            $"{field}.sessions",
            $"there are {surgeon.Sessions.Count}, and the limit is {MostSessions} a surgeon."
        );
        Each(surgeon.Sessions, $"{field}.sessions", CheckSession);
        Each(surgeon.Leave, $"{field}.leave", SiteValidation.Check);
        Each(surgeon.ExtraDays, $"{field}.extraDays", (day, name) => Within(day.Hours, 0.25, 24, $"{name}.hours"));
    }

    private static void CheckSession(Session session, string field)
    {
        Within(session.Hours, 0.25, 24, $"{field}.hours");
        Within(session.EveryWeeks, 1, 52, $"{field}.everyWeeks");
        That(
            session is not { EveryWeeks: > 1, From: null },
            $"{field}.from",
            "a session that is not weekly needs the date of its first. Give it."
        );
        That(
            session is not { EveryWeeks: > 1, WeeksOfMonth: not null },
            $"{field}.weeksOfMonth",
            "it cannot go with everyWeeks. Give one or the other."
        );

        var weeks = session.WeeksOfMonth ?? [1];
        That(
            weeks.Count > 0 && weeks.All(week => week is Session.LastWeek or (>= 1 and <= 5)),
            $"{field}.weeksOfMonth",
            "give at least one, each from 1 to 5, or -1 for the month's last."
        );
    }

    private static void CheckPool(Pool pool, string field, Site site)
    {
        Named(pool.Id, $"{field}.id");
        That(site.FindSurgeon(pool.Id) is null, $"{field}.id", $"a surgeon has \"{pool.Id}\" already. Use another.");
        That(pool.Surgeons.Count > 0, $"{field}.surgeons", $"\"{pool.Id}\" has no member. Give it at least one.");
        Each(pool.Surgeons, $"{field}.surgeons", (member, name) =>
            That(
                site.FindSurgeon(member) is not null,
                name,
                $"\"{member}\" is in the pool \"{pool.Id}\", but is not one of the site's surgeons. Correct either."
            )
        );
        Distinct(pool.Surgeons, $"{field}.surgeons");
    }
}
