using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Setup;

/// <summary>Gives a site the surgeons, pools and priorities that were chosen.</summary>
internal static class Names
{
    /// <summary>
    /// The site with just these, and with a translation for each other spelling. One that it has already keeps its
    /// days, members or target. A spelling that is still unsure stays unknown.
    /// </summary>
    public static Site With(Site before, IReadOnlyList<NameChoice> choices)
    {
        var site = before with
        {
            Surgeons = [],
            Pools = [],
            Priorities = [],
            Files = before.Files.WithWords(Column.Surgeon, []).WithWords(Column.Priority, []),
        };
        var leaders = choices.Select(choice => (Choice: choice, Leader: LeaderOf(choice, choices))).ToList();
        var standing = leaders
            .Select(each => each.Leader)
            .Where(each => each.Meaning is NameMeaning.Own or NameMeaning.Pool);
        site = standing.Distinct().Aggregate(site, Adding);

        var others = leaders.Where(each => each.Choice.Meaning is NameMeaning.SameAs or NameMeaning.Blank);
        foreach (var (choice, leader) in others.Where(each => each.Leader.Meaning != NameMeaning.Unsure))
        {
            KeyValuePair<string, string> word =
                leader.Meaning == NameMeaning.Blank
                    ? new(FileWords.AsKept(choice.Spelling, choice.Rows), "")
                    : new(choice.Spelling, IdOf(site, leader)!);
            site = site with
            {
                Files = site.Files.WithWords(choice.Column, site.Files.WordsOf(choice.Column).Append(word)),
            };
        }

        return Keeping(site, before);
    }

    /// <summary>With these too. A new pool has every surgeon.</summary>
    public static Site WithNew(Site site, IEnumerable<NameChoice> names)
    {
        site = names.Aggregate(site, Adding);
        var everyone = site.Surgeons.Select(surgeon => surgeon.Id).ToList();
        return site with
        {
            Pools = [.. site.Pools.Select(pool => pool.Surgeons is [] ? pool with { Surgeons = everyone } : pool)],
        };
    }

    /// <summary>A surgeon with no days, a pool with no members or a priority with no target.</summary>
    public static Site Adding(Site site, NameChoice choice)
    {
        if (choice.Column == Column.Priority)
        {
            return site with { Priorities = [.. site.Priorities, new Priority(choice.Name)] };
        }

        Require.That(
            site.Surgeons.Count < Limits.Surgeons,
            "surgeon",
            $"the files name over {Limits.Surgeons} surgeons, which is the limit. Check that this is the right column."
        );
        var id = Ids.From(choice.Name, "surgeon", taken => site.FindSurgeonOrPool(taken) is not null);
        var name = id == choice.Name ? null : choice.Name;
        if (choice.Meaning == NameMeaning.Pool)
        {
            var pool = new Pool
            {
                Id = id,
                Name = name,
                Surgeons = [],
            };
            return site with { Pools = [.. site.Pools, pool] };
        }

        return site with
        {
            Surgeons = [.. site.Surgeons, new Surgeon { Id = id, Name = name }],
        };
    }

    public static string? IdOf(Site site, NameChoice choice) =>
        choice.Column == Column.Priority ? site.MatchPriority(choice.Name)?.Id : site.MatchSurgeonOrPool(choice.Name);

    private static Site Keeping(Site site, Site before)
    {
        Surgeon Kept(Surgeon surgeon) =>
            before.FindSurgeon(surgeon.Id) is { } old && old.Name == surgeon.Name ? old : surgeon;
        List<string> MembersOf(Pool pool) =>
            [.. (before.FindPool(pool.Id)?.Surgeons ?? []).Where(id => site.FindSurgeon(id) is not null)];

        return site with
        {
            Surgeons = [.. site.Surgeons.Select(Kept)],
            Pools = [.. site.Pools.Select(pool => pool with { Surgeons = MembersOf(pool) })],
            Priorities = [.. site.Priorities.Select(priority => before.FindPriority(priority.Id) ?? priority)],
        };
    }

    private static NameChoice LeaderOf(NameChoice choice, IReadOnlyList<NameChoice> choices)
    {
        var leader = choice;
        for (var steps = 0; leader.Other is { } other; steps++)
        {
            Require.That(
                steps < choices.Count,
                Columns.NameOf(choice.Column),
                $"\"{choice.Spelling}\" and \"{choice.Other}\" only lead to each other. Let one of them stand alone."
            );
            var spelled = choices.FirstOrDefault(each =>
                each.Column == choice.Column && FileWords.KeyOf(each.Spelling) == FileWords.KeyOf(other)
            );
            leader = spelled ?? new NameChoice(choice.Column, other, Rows: 0, NameMeaning.Own);
        }

        return leader;
    }
}
