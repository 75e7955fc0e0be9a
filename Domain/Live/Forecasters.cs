using System.Runtime.CompilerServices;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Live;

/// <summary>Finds the forecaster that a site uses now.</summary>
internal sealed class Forecasters(IArchive archive, IStayLearner learner, Ledger ledger)
{
    // The archive keeps recent documents, so a model stays loaded for as long as it is in use.
    private readonly ConditionalWeakTable<StayModel, Forecaster> loaded = [];
    private readonly ConditionalWeakTable<Site, Forecaster> defaults = [];

    public async Task<Forecaster> ForAsync(SiteState state)
    {
        var versions = state.Head.Models;
        if (versions.Current == 0)
        {
            return defaults.GetValue(state.Site, WithDefaultStays);
        }

        var name = StayModel.NameOf(state.Site.Id, versions.Current);
        if (await archive.FindAsync<StayModel>(name) is not { } current)
        {
            // After an erasure a model goes as soon as it is replaced, which may be since this state was read.
            var now = await ledger.ReadAsync(state.Site.Id);
            return now.Head.Models.Current == versions.Current
                ? throw ArchiveExtensions.Missing(name)
                : await ForAsync(now);
        }

        var forecaster = loaded.GetValue(current, Load);
        if (versions.Trained == versions.Current)
        {
            return forecaster;
        }

        // A model that was rejected for its stays still has the latest rates. One whose training failed has no card.
        var latest = await archive.FindAsync<StayModel>(StayModel.NameOf(state.Site.Id, versions.Trained));
        return latest?.Card is null ? forecaster : forecaster.With(latest.Habits);
    }

    private static Forecaster WithDefaultStays(Site site) =>
        new(new DefaultStays(site.Forecast.DefaultStay), Habits.None);

    private Forecaster Load(StayModel model) => new(learner.Load(model.Parameters), model.Habits, model);
}
