using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Runs;

/// <summary>
/// Trains the model that a site's head asks for. Safe to run twice at once: the first stored model stands.
/// </summary>
internal sealed class Training(
    Ledger ledger,
    Histories histories,
    IArchive archive,
    IStayLearner learner,
    SiteClock clock
)
{
    public async Task TrainAsync(string site)
    {
        var state = await ledger.ReadAsync(site);
        var versions = state.Head.Models;
        if (!versions.IsTraining)
        {
            return;
        }

        var cases = await histories.AllCasesAsync(state);
        var current =
            versions.Current == 0 ? null : await archive.GetAsync<StayModel>(StayModel.NameOf(site, versions.Current));
        var trained = await Task.Factory.StartNew(
            () => Train(state, cases, current),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        await FinishAsync(site, trained);
    }

    /// <summary>Ends a training that keeps failing, so that runs go on with the current model.</summary>
    public async Task GiveUpAsync(string site, string reason)
    {
        var state = await ledger.ReadAsync(site);
        var versions = state.Head.Models;
        if (versions.IsTraining)
        {
            await FinishAsync(site, new StayModel(versions.Wanted, clock.Now) { Rejection = reason });
        }
    }

    private StayModel Train(SiteState state, IReadOnlyList<Case> cases, StayModel? current)
    {
        var model = new StayModel(state.Head.Models.Wanted, clock.Now);
        var settings = state.Site.Forecast;
        var today = clock.Today(state.Site);
        if (TrainingData.TooFew(cases) is { } tooFew)
        {
            return model with { Rejection = tooFew };
        }

        try
        {
            var history = Observation.From(cases, today);
            var known = KnownFeatures(state);
            var learned = learner.Learn(history, known, settings.Method);

            // A site that has chosen another method, or withdrawn a feature, has asked for the change whatever it
            // scores.
            var isAsked = current?.Card is not { } card || IsOutdated(card, settings, known);
            var before = learner.Load(current?.Parameters ?? learned.Parameters);
            return model with
            {
                Rejection = isAsked ? null : Rivalry.WhyWorse(learned, history, current!, before),
                Card = learned.Card,
                Habits = Habits.From(history, today),
                Parameters = learned.Parameters,
                Seen = [.. history.Where(o => !o.StillIn).Select(Rivalry.Fingerprint)],
                Drift = Drift.Warning(cases, before, today),
            };
        }
        catch (Exception error)
        {
            // Learning touches nothing outside, so what throws once would throw on every try.
            return model with { Rejection = $"Training failed: {Errors.Describe(error)}" };
        }
    }

    private static List<string> KnownFeatures(SiteState state)
    {
        var settings = state.Site.Forecast;
        var listed = state.Head.ListedColumns;
        var known = listed.Where(column => FeaturePolicy.ReasonToDrop(column, settings) is null).ToList();
        if (settings.Features is null || settings.Features.Contains("surgeon"))
        {
            known.Add("surgeon");
        }

        return known;
    }

    private static bool IsOutdated(ModelCard card, ForecastSettings settings, List<string> known)
    {
        var hasOtherMethod = settings.Method is { } chosen && chosen != card.Method;
        var withdrawn = card.Features.Except([.. known, .. Observation.AlwaysKnown]);
        return hasOtherMethod || withdrawn.Any();
    }

    private async Task FinishAsync(string site, StayModel model)
    {
        var name = StayModel.NameOf(site, model.Version);
        var isFirst = await archive.TryCreateAsync(name, model);
        var stored = isFirst ? model : await archive.GetAsync<StayModel>(name);
        await ledger.ChangeAsync(site, Ledger.System, state => Outcome(state.Head, model.Version, stored.Rejection));
    }

    private static Change? Outcome(SiteHead head, int version, string? rejection)
    {
        if (head.Models.Trained >= version)
        {
            return null;
        }

        var isAccepted = rejection is null;
        var models = head.Models with { Trained = version, Current = isAccepted ? version : head.Models.Current };
        return new Change(isAccepted ? "model.trained" : "model.rejected")
        {
            Detail = $"Model {version}. {rejection}".TrimEnd(),
            Head = head with { Models = models },
        };
    }
}
