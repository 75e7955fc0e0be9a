using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Setup;
using SurgSched.Domain.Sites;
using SurgSched.Pages.Parts;
using SurgSched.Pages.Screens;

namespace SurgSched.Functions.Screens;

/// <summary>Reads one step of the set-up. A part that is refused is left as it was, and the others are kept.</summary>
internal sealed class SetupForm(IFormCollection form)
{
    public List<string> Refusals { get; } = [];

    /// <summary>The files that earlier steps had.</summary>
    public List<SentFile> CarriedFiles()
    {
        List<SentFile> files = [];
        foreach (var kind in Enum.GetValues<FileKind>())
        {
            var prefix = SentFile.PrefixOf(kind);
            if (form.ContainsKey(prefix + "bytes"))
            {
                var file = new SentFile(kind, $"{form[prefix + "name"]}", form.CarriedFile(prefix));
                files.Add(file with { Guessed = ReadingForm.StillGuessed(form, prefix) });
            }
        }

        return files;
    }

    public async Task<List<SentFile>> NewFilesAsync()
    {
        List<SentFile> files = [];
        foreach (var kind in Enum.GetValues<FileKind>())
        {
            var prefix = SentFile.PrefixOf(kind);
            if (form.Files[prefix + "file"] is { } file)
            {
                Require.That(file.Length > 0, file.FileName, "it is empty. Go back, and choose another.");
                files.Add(new SentFile(kind, file.FileName, await form.FileAsync(prefix)));
            }
        }

        return files;
    }

    public Site Apply(SetupStep step, Site site) =>
        step switch
        {
            SetupStep.Columns => WithColumns(site),
            SetupStep.Words => WithWords(site),
            _ => WithDiaries(site),
        };

    private Site WithColumns(Site site)
    {
        var edited = WithEachFile(site, (prefix, rules) => ReadingForm.WithSettings(form, prefix, rules));
        return WithEachFile(edited, (prefix, rules) => ReadingForm.WithColumns(form, prefix, rules));
    }

    private Site WithWords(Site site)
    {
        var edited = WithEachFile(site, (prefix, rules) => ReadingForm.WithWords(form, prefix, rules));
        return Tried(edited, () => Names.With(edited, [.. form.RowsOf("name", "spelling").Select(NameIn)]));
    }

    private NameChoice NameIn(string row)
    {
        var answer = $"{form[row + "is"]}";
        var other = answer.StartsWith(WordFields.Means, StringComparison.Ordinal)
            ? answer[WordFields.Means.Length..]
            : null;
        var meaning = other is null ? form.Required<NameMeaning>(row + "is") : NameMeaning.SameAs;
        return new NameChoice(
            form.Required<Column>(row + "of"),
            $"{form[row + "spelling"]}",
            form.Field<int>(row + "rows"),
            meaning,
            other
        );
    }

    private Site WithDiaries(Site site)
    {
        Surgeon Edited(Surgeon old, int index) => Tried(old, () => DiaryForm.Apply(form, old, $"surgeons.{index}."));
        return site with
        {
            Beds = Tried(site.Beds, () => form.Required<int>("beds")),
            Surgeons = [.. site.Surgeons.Select(Edited)],
            Pools = [.. site.Pools.Select((pool, index) => Tried(pool, () => PoolIn($"pools.{index}.", pool)))],
            Priorities =
            [
                .. site.Priorities.Select((old, index) => Tried(old, () => PriorityIn($"priorities.{index}.", old))),
            ],
        };
    }

    private Pool PoolIn(string row, Pool pool)
    {
        var members = form.All<string>(row + "surgeons");
        Require.That(members.Count > 0, pool.Name ?? pool.Id, "a pool needs a surgeon. Tick at least one.");
        return pool with { Surgeons = members };
    }

    private Priority PriorityIn(string row, Priority priority) =>
        priority with
        {
            TargetDays = form.Field<int?>(row + "targetDays"),
            Weight = form.Required<double>(row + "weight"),
        };

    private Site WithEachFile(Site site, Func<string, FileRules, FileRules> edit)
    {
        foreach (var kind in Enum.GetValues<FileKind>())
        {
            var rules = site.Files.For(kind);
            site = site.WithRules(kind, Tried(rules, () => edit(SentFile.PrefixOf(kind), rules)));
        }

        return site;
    }

    private T Tried<T>(T otherwise, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (RefusalException refusal)
        {
            Refusals.Add(refusal.Message);
            return otherwise;
        }
    }
}
