using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Domain.Runs;

/// <summary>Trains the model that a site's head asks for. Safe to run twice at once: the first stored model stands.</summary>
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
        if (state.Head.Models.IsTraining)
        {
            var cases = await histories.AllCasesAsync(state);
            var current =
                state.Head.Models.Current == 0
                    ? null
                    : await archive.GetAsync<StayModel>(StayModel.NameOf(site, state.Head.Models.Current));
            await FinishAsync(
                site,
                await Task.Factory.StartNew(
                    () => Train(state, cases, current),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
            );
        }
    }

    /// <summary>Ends a training that keeps failing, so that runs go on with the current model.</summary>
    public async Task GiveUpAsync(string site, string reason)
    {
        if ((await ledger.ReadAsync(site)).Head.Models is { IsTraining: true, Wanted: var version })
        {
            await FinishAsync(site, new StayModel(version, clock.Now) { Rejection = reason });
        }
    }

    private StayModel Train(SiteState state, IReadOnlyList<Case> cases, StayModel? current)
    {
        var (model, settings, today) = (
            new StayModel(state.Head.Models.Wanted, clock.Now),
            state.Site.Forecast,
            clock.Today(state.Site)
        );
        if (TrainingData.TooFew(cases) is { } tooFew)
        {
            return model with { Rejection = tooFew };
        }

        try
        {
            var history = Observation.From(cases, today);
            List<string> known =
            [
                .. state.Head.ListedColumns.Where(column => FeaturePolicy.ReasonToDrop(column, settings) is null),
                .. settings.Features is null ? ["surgeon"] : settings.Features.Intersect(["surgeon"]),
            ];
            var learned = learner.Learn(history, known, settings.Method);

            // A site that has chosen another method, or withdrawn a feature, has asked for the change whatever it scores.
            var isAsked =
                current?.Card is not { } card
                || (settings.Method ?? card.Method) != card.Method
                || card.Features.Except([.. known, .. Observation.AlwaysKnown]).Any();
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

    private async Task FinishAsync(string site, StayModel model)
    {
        var name = StayModel.NameOf(site, model.Version);
        var (version, rejection) = (
            model.Version,
            (await archive.TryCreateAsync(name, model) ? model : await archive.GetAsync<StayModel>(name)).Rejection
        );
        await ledger.ChangeAsync(site, Ledger.System, state =>
            state.Head.Models.Trained >= version
                ? null
                : new Change(rejection is null ? "model.trained" : "model.rejected")
                {
                    Detail = $"Model {version}. {rejection}".TrimEnd(),
                    Head = state.Head with
                    {
                        Models = state.Head.Models with
                        {
                            Trained = version,
                            Current = rejection is null ? version : state.Head.Models.Current,
                        },
                    },
                }
        );
    }
}
