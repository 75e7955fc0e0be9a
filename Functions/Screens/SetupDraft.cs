using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Setup;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Files.Surveys;
using SurgSched.Pages.Parts;
using SurgSched.Pages.Screens;

namespace SurgSched.Functions.Screens;

/// <summary>A site that is being set up, and its files. Between steps it is only in the browser.</summary>
/// <param name="files">The waitlist first.</param>
internal sealed class SetupDraft(Site site, IReadOnlyList<SentFile> files, DateOnly today)
{
    private List<FileSurvey>? surveys;

    public Site Site => site;

    public IReadOnlyList<SentFile> Files => files;

    private List<FileSurvey> Surveys =>
        surveys ??= [.. files.Select(file => Surveyor.Survey(file.Bytes, OptionsFor(file, site)))];

    public SetupDraft With(Site edited) => new(edited, files, today);

    /// <summary>In place of any other of its kind. Choices for headers that it still has are kept.</summary>
    public SetupDraft With(SentFile file)
    {
        var vanished = Surveyor.Survey(file.Bytes, OptionsFor(file, site)).Vanished;
        var kept = vanished.Aggregate(site.Files.For(file.Kind), (rules, header) => rules.Forgetting(header));
        var (guessed, marked) = PageSurveys.Guess(file, OptionsFor(file, site.WithRules(file.Kind, kept)));
        var all = files.Where(other => other.Kind != file.Kind).Append(marked).OrderBy(each => each.Kind);
        return new SetupDraft(site.WithRules(file.Kind, guessed), [.. all], today);
    }

    public void RequireReadable() =>
        RequireNone(survey => survey.IsUnreadable, "it cannot be read yet. See its faults below.");

    public List<CaseFile> Faultless()
    {
        RequireNone(
            survey => survey.File.Faults.Count > 0,
            "it still has faults. Say what each word that is not known means, and see any other fault below."
        );
        return Surveys.ConvertAll(survey => survey.File);
    }

    public SetupDraft WithDiaries()
    {
        var read = Faultless();
        if (NameGuesses.Of(site, Surveys).Find(name => name.Meaning == NameMeaning.Unsure) is { } unsure)
        {
            throw RefusalException.Invalid(unsure.Spelling, "choose what it means.");
        }

        return With(new Evidence(site, read, today).InferredSite());
    }

    /// <summary>With only the diaries that a person has corrected, since other answers may change what is inferred.</summary>
    public SetupDraft WithoutInferredDiaries()
    {
        var bare = site with
        {
            Surgeons = [.. site.Surgeons.Select(surgeon => new Surgeon { Id = surgeon.Id, Name = surgeon.Name })],
        };
        var inferred = new Evidence(bare, Faultless(), today).InferredSite();
        bool IsAsInferred(Surgeon surgeon) => Json.ToText(surgeon) == Json.ToText(inferred.FindSurgeon(surgeon.Id));
        return With(
            site with
            {
                Surgeons =
                [
                    .. site.Surgeons.Select(surgeon => IsAsInferred(surgeon) ? bare.GetSurgeon(surgeon.Id) : surgeon),
                ],
            }
        );
    }

    public SetupView ViewOf(SetupStep step, params IReadOnlyList<string> refusals) =>
        new(step, site, Json.ToText(site), [.. files.Zip(Surveys.Select(survey => survey.OnPage()))], refusals)
        {
            Names = step == SetupStep.Words ? NameGuesses.Of(site, Surveys) : [],
            Evidence =
                step == SetupStep.Diaries ? new Evidence(site, Surveys.ConvertAll(survey => survey.File), today) : null,
        };

    private ReadOptions OptionsFor(SentFile file, Site against) => new(file.Kind, today, against);

    private void RequireNone(Predicate<FileSurvey> isFaulty, string message)
    {
        foreach (var (file, survey) in files.Zip(Surveys))
        {
            Require.That(!isFaulty(survey), $"The {file.KindName}", message);
        }
    }
}
