namespace SurgSched.Domain.Ledgers;

/// <summary>Delivers at least once, in any order.</summary>
internal interface ITaskQueue
{
    Task SendAsync(TaskMessage message);
}

/// <summary>
/// Each lane is a queue of its own, so a scheduler on the phone never waits behind the weekly challengers.
/// </summary>
internal enum Lane
{
    Weekly,
    AdHoc,
}

/// <summary>Ids only: a task finds all else in storage.</summary>
internal sealed record TaskMessage(Lane Lane, string Site, string Task, string? Run = null, int Attempt = 1)
{
    private const string TrainTask = "train";
    private const string BacktestTask = "backtest";

    public int Format { get; init; } = 1;

    /// <summary>Training belongs to no run.</summary>
    public bool IsTraining => Task == TrainTask;

    /// <summary>Its <see cref="Run"/> is then a <see cref="BacktestRun"/>'s id.</summary>
    public bool IsBacktest => Task == BacktestTask;

    public static TaskMessage Train(string site) => new(Lane.Weekly, site, TrainTask);

    public static TaskMessage For(string site, BacktestRun backtest) =>
        new(Lane.Weekly, site, BacktestTask, backtest.Id, backtest.Attempt);

    public static TaskMessage For(string site, Run run, string task) =>
        new(run.IsTimed ? Lane.Weekly : Lane.AdHoc, site, task, run.Id, run.Attempt);
}
