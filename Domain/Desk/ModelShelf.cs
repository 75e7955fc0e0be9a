using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Ledgers;

namespace SurgSched.Domain.Desk;

internal enum ModelStatus
{
    Training,
    Current,
    Replaced,
    Rejected,
}

internal sealed record ModelReport(
    int Version,
    ModelStatus Status,
    DateTimeOffset? TrainedAt = null,
    string? Reason = null,
    ModelCard? Card = null
);

/// <summary>Shows a site's models, and asks for a new one.</summary>
internal sealed class ModelShelf(Ledger ledger, Histories histories, IArchive archive, ITaskQueue queue)
{
    /// <summary>Newest first. A version that was overtaken by another request before it was trained is absent.</summary>
    public async Task<Page<ModelReport>> ListAsync(string site, Paging paging)
    {
        var versions = (await ledger.ReadAsync(site)).Head.Models;
        var stored = (await archive.ListAsync(StayModel.FolderOf(site))).Select(entry => entry.Name).ToHashSet();
        var page = paging.Of(
            Enumerable
                .Range(1, versions.Wanted)
                .Where(version =>
                    version > versions.Trained
                        ? version == versions.Wanted
                        : stored.Contains(StayModel.NameOf(site, version))
                ),
            version => $"{int.MaxValue - version}"
        );
        return new(await Task.WhenAll(page.Items.Select(ReportAsync)), page.Total, page.Next);

        async Task<ModelReport> ReportAsync(int version) =>
            version <= versions.Trained
            && await archive.GetAsync<StayModel>(StayModel.NameOf(site, version)) is var model
                ? new(
                    version,
                    version == versions.Current ? ModelStatus.Current
                        : model.Rejection is null ? ModelStatus.Replaced
                        : ModelStatus.Rejected,
                    model.TrainedAt,
                    model.Rejection,
                    model.Card
                )
                : new(version, ModelStatus.Training);
    }

    public async Task<ModelReport> RequestAsync(string site, string actor)
    {
        var version = 0;
        await ledger.ChangeAsync(site, actor, async state =>
        {
            if (TrainingData.TooFew(await histories.AllCasesAsync(state)) is { } tooFew)
            {
                throw new RefusalException(Refusal.Conflict, tooFew);
            }

            var models = state.Head.Models.IsTraining ? state.Head.Models : state.Head.Models.WantAnother();
            version = models.Wanted;
            return state.Head.Models.IsTraining
                ? null
                : new Change("model.requested")
                {
                    Head = state.Head with { Models = models },
                    Detail = $"Model {version}.",
                };
        });
        await queue.SendAsync(TaskMessage.Train(site));
        return new ModelReport(version, ModelStatus.Training);
    }
}
