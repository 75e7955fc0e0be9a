using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Functions.Screens;

/// <summary>Reads the settings of surgeons and their pools. An id never changes, since cases and files hold it.</summary>
internal static class SurgeonForms
{
    public static Site Add(IFormCollection form, Site site)
    {
        var id = form.Required<string>("id");
        Require.That(site.FindSurgeonOrPool(id) is null, "id", $"a surgeon or a pool has \"{id}\". Use another.");
        var named = new Surgeon { Id = id, Name = form.Field<string>("name") };
        return site with { Surgeons = [.. site.Surgeons, DiaryForm.Apply(form, named, "")] };
    }

    public static Site Edit(IFormCollection form, Site site)
    {
        var old = site.GetSurgeon(form["surgeon"].ToString());
        if (form.Field<bool>("removeSurgeon"))
        {
            return Without(old, site);
        }

        var edited = DiaryForm.Apply(form, old, "") with
        {
            Name = form.EditedText("name", old.Name),
            Leave = [.. PeriodForm.Kept(form, old.Leave), .. PeriodForm.Added(form)],
            ExtraDays = form.Rows("extraDays", "date", old.ExtraDays, (row, _) => ExtraDayIn(form, row)),
        };
        var saved = site with
        {
            Surgeons = [.. site.Surgeons.Select(surgeon => surgeon.Id == old.Id ? edited : surgeon)],
        };
        return edited.Name == old.Name ? saved : StillReading(saved, old.Name, old.Id);
    }

    public static Site Pools(IFormCollection form, Site site) =>
        site with
        {
            Pools = form.Rows("pools", "name", site.Pools, (row, old) => PoolIn(form, row, old)),
        };

    private static Site Without(Surgeon leaver, Site site)
    {
        if (site.Pools.FirstOrDefault(pool => pool.Has(leaver.Id)) is { } pool)
        {
            throw RefusalException.Conflict(
                leaver.Name ?? leaver.Id,
                $"they are in the pool \"{pool.Name ?? pool.Id}\". Take them out of it first."
            );
        }

        return site with
        {
            Surgeons = [.. site.Surgeons.Where(surgeon => surgeon.Id != leaver.Id)],
            Files = WithoutSpellingsOf(leaver, site, site.Files) with
            {
                Waitlist = site.Files.Waitlist is { } waitlist ? WithoutSpellingsOf(leaver, site, waitlist) : null,
                History = site.Files.History is { } history ? WithoutSpellingsOf(leaver, site, history) : null,
            },
        };
    }

    private static T WithoutSpellingsOf<T>(Surgeon leaver, Site site, T rules)
        where T : FileRules =>
        rules.WithWords(
            Column.Surgeon,
            rules.WordsOf(Column.Surgeon).Where(word => site.MatchSurgeonOrPool(word.Value) != leaver.Id)
        );

    // The hospital's files go on using the old name, which might otherwise be taken for a colleague's.
    private static Site StillReading(Site site, string? oldName, string id)
    {
        if (oldName is null || site.MatchSurgeonOrPool(oldName) == id)
        {
            return site;
        }

        var words = site.Files.WordsOf(Column.Surgeon).Select(word => word.Value == oldName ? new(word.Key, id) : word);
        var all = words.Append(new(oldName, id)).DistinctBy(word => FileWords.KeyOf(word.Key));
        return site with { Files = site.Files.WithWords(Column.Surgeon, all) };
    }

    private static ExtraDay ExtraDayIn(IFormCollection form, string row) =>
        new(
            form.Required<DateOnly>(row + "date"),
            form.Field<double?>(row + "hours"),
            form.Field<bool>(row + "longCases")
        );

    private static Pool PoolIn(IFormCollection form, string row, Pool? old) =>
        new()
        {
            Id = old?.Id ?? form.Required<string>(row + "id"),
            Name = form.EditedText(row + "name", old?.Name),
            Surgeons = form.Ticked(row + "surgeons", old?.Surgeons ?? []),
        };
}
