using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>Reads the cells that hold a hospital's own words: status, surgeon, priority and emergency.</summary>
internal sealed partial class WordReader(Header header, CellReader cells, Translations translations, Site? site)
{
    private const int MostIdsShown = 6;

    private readonly Dictionary<string, string?> surgeons = [];

    /// <summary>There is no emergency column, and the priority of some row so far has said which it is.</summary>
    public bool PriorityTellsEmergencies { get; private set; }

    /// <summary>The priority of some row so far has been a priority.</summary>
    public bool HasPriorities { get; private set; }

    public StatusWord? Status()
    {
        if (cells.Text(Column.Status) is not { } text)
        {
            return null;
        }

        var word = StatusWords.Of(text);
        if (word is null)
        {
            AskWhatItMeans(Column.Status, text, $"a status. Use {StatusWords.Ours}", "STATUS");
        }

        return word;
    }

    /// <param name="mustBeKnown">A past case may have had a surgeon who has since left.</param>
    public string? Surgeon(bool mustBeKnown)
    {
        if (cells.Known(Column.Surgeon) is not { } text)
        {
            return null;
        }

        if (!surgeons.TryGetValue(text, out var id))
        {
            id = site?.MatchSurgeonOrPool(Spaces().Replace(text, " "));
            surgeons[text] = id;
        }

        if (id is null && mustBeKnown && site is not null)
        {
            var ids = Few(site.Surgeons.Select(surgeon => surgeon.Id));
            AskWhatItMeans(
                Column.Surgeon,
                text,
                $"one of the site's surgeons ({ids}). Correct it, add the surgeon",
                "ID"
            );
        }

        return id ?? Spaces().Replace(text, " ");
    }

    public string? Priority(bool mustBeKnown)
    {
        if (cells.Known(Column.Priority) is not { } text)
        {
            return null;
        }

        var id = site?.MatchPriority(text)?.Id;
        if (id is null && (FileWords.Urgency(text) ?? TranslatedUrgency()) is not null)
        {
            return null;
        }

        if (id is null && mustBeKnown && site is not null)
        {
            var ids = Few(site.Priorities.Select(priority => priority.Id));
            AskWhatItMeans(
                Column.Priority,
                text,
                $"one of the site's priorities ({ids}). Correct it, add the priority",
                "ID"
            );
        }

        HasPriorities = true;
        return id ?? text;
    }

    /// <param name="isToCome">An urgent case that is on the list can wait for a date, so it is no emergency.</param>
    public bool Emergency(bool isToCome)
    {
        if (!header.Has(Column.Emergency))
        {
            var told = TranslatedUrgency() ?? FileWords.Urgency(cells.Raw(Column.Priority));
            PriorityTellsEmergencies |= told is not null;
            return told ?? false;
        }

        if (cells.Known(Column.Emergency) is not { } text)
        {
            return false;
        }

        var isEmergency = FileWords.Emergency(text) ?? AdmissionMethods.IsEmergency(header[Column.Emergency], text);
        if (isEmergency is null && !(isToCome && FileWords.KeyOf(text) == "urgent"))
        {
            AskWhatItMeans(Column.Emergency, text, "yes or no. Correct it", "yes");
        }

        return isEmergency ?? false;
    }

    private static string Few(IEnumerable<string> ids) =>
        ids.Take(MostIdsShown + 1).ToList() switch
        {
            [] => "it has none",
            { Count: > MostIdsShown } many => string.Join(", ", many[..MostIdsShown]) + ", …",
            { } all => string.Join(", ", all),
        };

    private bool? TranslatedUrgency()
    {
        var tellsIt = header.Has(Column.Priority) && (!header.Has(Column.Emergency) || IsOneColumn);
        var ours = tellsIt ? translations.Of(Column.Emergency, cells.Raw(Column.Priority)) : null;
        return ours is null ? null : FileWords.Emergency(ours);
    }

    private bool IsOneColumn => header.Places[Column.Emergency] == header.Places[Column.Priority];

    private void AskWhatItMeans(Column column, string text, string wanted, string ours) =>
        cells.AskAboutWord(
            column,
            $"\"{Cures.Shown(text)}\" is not {wanted}, or say what it means with {Cures.Value(column, text, ours)}."
        );

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
