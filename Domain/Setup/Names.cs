using System.Text.RegularExpressions;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Setup;

internal enum NameMeaning
{
    /// <summary>A surgeon, or a priority, that goes by this spelling.</summary>
    Own,
    Pool,
    SameAs,
    Blank,
}

/// <summary>What one spelling of a surgeon or a priority stands for.</summary>
/// <param name="Other">The spelling that it is the same as.</param>
internal sealed record NameChoice(Column Column, string Spelling, int Rows, NameMeaning Meaning, string? Other = null);

/// <summary>Goes from the spellings in files to a site's surgeons, pools and priorities, and back.</summary>
internal static partial class Names
{
    /// <summary>What the site makes of each spelling or, where it knows none, our guess.</summary>
    public static List<NameChoice> Choices(Site site, IEnumerable<FileSurvey> surveys)
    {
        List<NameChoice> choices = [];
        foreach (var word in InOrderOfNaming(surveys))
        {
            var meant = Tidy(word.Translation ?? word.Text);
            if (meant != "" && NameOf(site, word.Column, meant) is null)
            {
                site = Adding(site, word.Column, meant, isPool: PoolWord().IsMatch(meant));
            }

            var name = meant == "" ? null : NameOf(site, word.Column, meant);
            var meaning = name switch
            {
                null => NameMeaning.Blank,
                _ when FileWords.KeyOf(name) != FileWords.KeyOf(word.Text) => NameMeaning.SameAs,
                _ when word.Column == Column.Surgeon && site.FindPool(site.MatchSurgeonOrPool(name)) is not null =>
                    NameMeaning.Pool,
                _ => NameMeaning.Own,
            };
            choices.Add(
                new NameChoice(word.Column, word.Text, word.Rows, meaning, meaning == NameMeaning.SameAs ? name : null)
            );
        }

        return
        [
            .. choices
                .OrderBy(choice => choice.Other ?? choice.Spelling, StringComparer.OrdinalIgnoreCase)
                .ThenBy(choice => choice.Meaning),
        ];
    }

    /// <summary>
    /// The site with just these surgeons, pools and priorities, as yet with no days, members or targets, and with a
    /// translation for each other spelling.
    /// </summary>
    public static Site With(Site site, IReadOnlyList<NameChoice> choices)
    {
        site = Without(site);
        var leaders = choices.Select(choice => (choice, Leader: LeaderOf(choice, choices))).ToList();
        var standing = leaders.Select(each => each.Leader).Where(each => each.Meaning != NameMeaning.Blank);
        foreach (var leader in standing.Distinct())
        {
            site = Adding(site, leader.Column, Tidy(leader.Spelling), leader.Meaning == NameMeaning.Pool);
        }

        var others = leaders.Where(each => each.choice.Meaning is NameMeaning.SameAs or NameMeaning.Blank);
        foreach (var (choice, leader) in others)
        {
            var id = leader.Meaning == NameMeaning.Blank ? "" : IdOf(site, choice.Column, Tidy(leader.Spelling))!;
            var words = site.Files.WordsOf(choice.Column).Append(new(choice.Spelling, id));
            site = site with { Files = site.Files.WithWords(choice.Column, words) };
        }

        return site;
    }

    /// <summary>With no surgeon, pool or priority, so that all are guessed afresh.</summary>
    public static Site Without(Site site) =>
        site with
        {
            Surgeons = [],
            Pools = [],
            Priorities = [],
            Files = site.Files.WithWords(Column.Surgeon, []).WithWords(Column.Priority, []),
        };

    /// <summary>With each of these surgeons and priorities once, though it may be spelled in several ways.</summary>
    public static Site WithNew(Site site, IEnumerable<(Column Column, string Name)> names)
    {
        foreach (var (column, spelling) in names.OrderBy(each => Rank(each.Column, each.Name)))
        {
            var name = Tidy(spelling);
            site = IdOf(site, column, name) is null ? Adding(site, column, name) : site;
        }

        return site;
    }

    // A surgeon with no days, a pool with no members or a priority with no target.
    private static Site Adding(Site site, Column column, string name, bool isPool = false)
    {
        if (column == Column.Priority)
        {
            return site with { Priorities = [.. site.Priorities, new Priority(name)] };
        }

        Require.That(
            site.Surgeons.Count < Limits.Surgeons,
            "surgeon",
            $"the files name over {Limits.Surgeons} surgeons, which is the limit. Check that this is the right column."
        );
        var id = Ids.From(name, "surgeon", taken => site.FindSurgeonOrPool(taken) is not null);
        var shown = id == name ? null : name;
        return isPool
            ? site with
            {
                Pools =
                [
                    .. site.Pools,
                    new Pool
                    {
                        Id = id,
                        Name = shown,
                        Surgeons = [],
                    },
                ],
            }
            : site with
            {
                Surgeons = [.. site.Surgeons, new Surgeon { Id = id, Name = shown }],
            };
    }

    private static IEnumerable<SurveyedWord> InOrderOfNaming(IEnumerable<FileSurvey> surveys)
    {
        var words = surveys
            .SelectMany(survey => survey.Words.Where(word => IsName(word.Column, survey.File.Kind) && word.Text != ""))
            .GroupBy(word => (word.Column, FileWords.KeyOf(word.Text)))
            .Select(same => same.First() with { Rows = same.Sum(word => word.Rows) });
        return words.OrderBy(word => Rank(word.Column, word.Text));
    }

    // A surgeon goes by their fullest name, and a priority by its shortest.
    private static int Rank(Column column, string text) =>
        column == Column.Surgeon ? -SiteNames.Fullness(text) : text.Length;

    private static string Tidy(string spelling) => Spaces().Replace(spelling, " ");

    // Past cases' priorities are of no use.
    private static bool IsName(Column column, FileKind kind) =>
        column == Column.Surgeon || (column == Column.Priority && kind == FileKind.Waitlist);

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
            leader = choices.FirstOrDefault(each =>
                each.Column == choice.Column && FileWords.KeyOf(each.Spelling) == FileWords.KeyOf(other)
            )
                ?? new NameChoice(
                    choice.Column,
                    other,
                    Rows: 0,
                    PoolWord().IsMatch(other) ? NameMeaning.Pool : NameMeaning.Own
                );
        }

        return leader;
    }

    private static string? IdOf(Site site, Column column, string text) =>
        column == Column.Priority ? site.MatchPriority(text)?.Id : site.MatchSurgeonOrPool(text);

    private static string? NameOf(Site site, Column column, string text)
    {
        var id = IdOf(site, column, text);
        return column == Column.Priority ? id : site.FindSurgeon(id)?.Name ?? site.FindPool(id)?.Name ?? id;
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(
        @"\b(pool|pooled|team|firm|any|anyone|shared|unassigned|unallocated|(next|first) available)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PoolWord();
}
