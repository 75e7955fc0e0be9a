using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Planning.Methods;
using SurgSched.Domain.Schedules;

namespace SurgSched.Domain.Runs;

/// <summary>
/// A run's documents. Each has a fixed name and is written once, so a task done twice leaves one result.
/// </summary>
internal sealed class RunArchive(IArchive archive)
{
    public Task SaveSnapshotAsync(RunRef run, Snapshot snapshot) =>
        archive.TryCreateAsync(run.Folder + "snapshot.json", snapshot);

    public Task<Snapshot?> FindSnapshotAsync(RunRef run) => archive.FindAsync<Snapshot>(run.Folder + "snapshot.json");

    public Task SaveScheduleAsync(RunRef run, Schedule schedule) => archive.TryCreateAsync(run.ScheduleName, schedule);

    public Task<Schedule?> FindScheduleAsync(RunRef run) => archive.FindAsync<Schedule>(run.ScheduleName);

    /// <returns>False if the task already had a result.</returns>
    public Task<bool> TrySaveResultAsync(RunRef run, string task, TaskResult result) =>
        archive.TryCreateAsync($"{run.Folder}tasks/{task}.json", result);

    public async Task<RunGraph> GraphAsync(string site, Run run, Planner planner)
    {
        var folder = run.At(site).Folder + "tasks/";
        var entries = await archive.ListAsync(folder);
        var namedResults = await Task.WhenAll(entries.Select(entry => ReadResultAsync(folder, entry)));
        var results = namedResults.ToDictionary();
        var snapshot = results.ContainsKey(RunGraph.SnapshotTask) ? await FindSnapshotAsync(run.At(site)) : null;
        return new RunGraph(run, snapshot, results, planner)
        {
            LastProgress = entries.Max(entry => (DateTimeOffset?)entry.Written),
        };
    }

    private async Task<(string Task, TaskResult Result)> ReadResultAsync(string folder, ArchiveEntry entry)
    {
        var task = entry.Name[folder.Length..^".json".Length];
        return (task, await archive.GetAsync<TaskResult>(entry.Name));
    }
}
