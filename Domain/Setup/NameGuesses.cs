using System.Text.RegularExpressions;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Setup;

/// <summary>What each spelling in the files stands for: what the site says or, where it says nothing, our guess.</summary>
internal static partial class NameGuesses
{
    public static List<NameChoice> Of(Site site, IEnumerable<FileSurvey> surveys)
    {
        List<NameChoice> choices = [];
        foreach (var word in InOrderOfNaming(surveys))
        {
            var spelling = new NameChoice(word.Column, word.Text, word.Rows, NameMeaning.Own);
            var meant = spelling with { Spelling = word.Translation ?? word.Text };
            var meaning =
                meant.Name == "" ? NameMeaning.Blank : NewMeaning(site, meant, isGiven: word.Translation is not null);
            if (meaning is NameMeaning.Own or NameMeaning.Pool)
            {
                site = Names.Adding(site, meant with { Meaning = meaning.Value });
            }

            choices.Add(
                meaning is NameMeaning.Blank or NameMeaning.Unsure
                    ? spelling with
                    {
                        Meaning = meaning.Value,
                    }
                    : AsKnown(site, spelling, meant)
            );
        }

        return
        [
            .. choices
                .OrderBy(choice => choice.Other ?? choice.Spelling, StringComparer.OrdinalIgnoreCase)
                .ThenBy(choice => choice.Meaning),
        ];
    }

    /// <returns>Null for a name that the site has.</returns>
    private static NameMeaning? NewMeaning(Site site, NameChoice choice, bool isGiven)
    {
        var (name, id) = (choice.Name, Names.IdOf(site, choice));
        if (choice.Column == Column.Priority || isGiven)
        {
            return id is null ? NameMeaning.Own : null;
        }

        if (id is not null)
        {
            var mayBeAnother = Titled().IsMatch(name) && SiteNames.AreReversed(name, site.FindSurgeon(id)?.Name ?? "");
            return mayBeAnother ? NameMeaning.Unsure : null;
        }

        var isPool = PoolWord().IsMatch(name);
        var isVague = NobodyInParticular().IsMatch(name) || (isPool && Titled().IsMatch(name));
        var isLikeAnother = site.SurgeonsLike(Remark().Replace(name, "")).Any();
        return (isVague || isLikeAnother, isPool) switch
        {
            (true, _) => NameMeaning.Unsure,
            (_, true) => NameMeaning.Pool,
            _ => NameMeaning.Own,
        };
    }

    private static NameChoice AsKnown(Site site, NameChoice spelling, NameChoice meant)
    {
        var id = Names.IdOf(site, meant)!;
        var pool = spelling.Column == Column.Surgeon ? site.FindPool(id) : null;
        var name = spelling.Column == Column.Priority ? id : pool?.Name ?? site.FindSurgeon(id)?.Name ?? id;
        return FileWords.KeyOf(name) == FileWords.KeyOf(spelling.Spelling)
            ? spelling with
            {
                Meaning = pool is null ? NameMeaning.Own : NameMeaning.Pool,
            }
            : spelling with
            {
                Meaning = NameMeaning.SameAs,
                Other = name,
            };
    }

    // A surgeon goes by their fullest name that has no remark, and a priority by its shortest.
    private static IEnumerable<SurveyedWord> InOrderOfNaming(IEnumerable<FileSurvey> surveys)
    {
        var words = surveys
            .SelectMany(survey => survey.Words.Where(word => IsName(word.Column, survey.File.Kind) && word.Text != ""))
            .GroupBy(word => (word.Column, FileWords.KeyOf(word.Text)))
            .Select(same => same.First() with { Rows = same.Sum(word => word.Rows) });
        return words
            .OrderBy(word => Remark().IsMatch(word.Text))
            .ThenBy(word => word.Column == Column.Surgeon ? -SiteNames.Fullness(word.Text) : word.Text.Length);
    }

    // Past cases' priorities are of no use.
    private static bool IsName(Column column, FileKind kind) =>
        column == Column.Surgeon || (column == Column.Priority && kind == FileKind.Waitlist);

    [GeneratedRegex(
        @"\b(pool|pooled|team|firm|any|anyone|shared|unassigned|unallocated|surgeons|consultants|(next|first) available)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PoolWord();

    [GeneratedRegex(
        @"\A(registrar|locum|fellow|trainee|resident|on call|other)\b|\w\w ?[/&+] ?\w\w|\band\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NobodyInParticular();

    [GeneratedRegex(@"\A(dr|mr|mrs|ms|miss|prof|professor)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Titled();

    [GeneratedRegex(@"\([^0-9()]+\)")]
    private static partial Regex Remark();
}
