using System.Net;
using Microsoft.Extensions.DependencyInjection;
using SurgSched.Domain;
using SurgSched.Domain.Desk;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Learning;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Fixtures.Examples;

namespace SurgSched.Tests.Forecasts;

public sealed class TrainingTests
{
    [Fact]
    public async Task An_import_trains_a_model_with_a_card_and_a_run_names_it()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync(history: History);
        Assert.Equal(ModelStatus.Training, (await ModelsAsync(app)).Single().Status);
        await app.DeliverAsync();

        (
            await app.Http.CallAsync(
                "PUT /api/sites/heart",
                Examples.Site with
                {
                    Forecast = new() { Method = ForecastMethod.Paper },
                },
                ("If-Match", "*")
            )
        ).Is(HttpStatusCode.OK);
        var schedule = await app.PlanAsync();

        var models = await ModelsAsync(app);
        Assert.Equal(
            [(2, ModelStatus.Current), (1, ModelStatus.Replaced)],
            models.Select(model => (model.Version, model.Status))
        );
        Assert.Equal(
            (2, ForecastMethod.Paper, 61, 1),
            (schedule.Model, models[0].Card!.Method, models[0].Card!.Rows, models[0].Card!.StillIn)
        );
        Assert.Equal(models[1].Card!.Candidates.Min(candidate => candidate.Value.Crps), models[1].Card!.Scores.Crps);
    }

    [Theory]
    [InlineData("throws", "Training failed: Out of memory.")]
    [InlineData("ignores the procedure", "Its CRPS is")]
    public async Task A_failed_or_worse_model_never_replaces_the_current_one(string fault, string reason)
    {
        var learner = new Fickle();
        await using var app = await TestApp.StartAsync(replace: services =>
            services.AddSingleton<IStayLearner>(learner)
        );
        await app.LoadAsync(
            history: "case,procedure,stay_days\n"
                + string.Join('\n', Enumerable.Range(0, 60).Select(i => $"H{i},P{i % 2},{1 + (i % 2 * 9) + (i % 3)}"))
        );
        await app.DeliverAsync();

        learner.Fault = fault;
        (await app.Http.CallAsync("POST models")).Is(HttpStatusCode.Accepted);
        await app.DeliverAsync();

        var models = await ModelsAsync(app);
        Assert.Equal([ModelStatus.Rejected, ModelStatus.Current], models.Select(model => model.Status));
        Assert.StartsWith(reason, models[0].Reason, StringComparison.Ordinal);
        Assert.Equal(1, (await app.PlanAsync()).Model);
    }

    [Theory]
    [InlineData("case,procedure,stay_days\nA,Valve,2\nB,Valve,-1", "row 3")]
    [InlineData("case,procedure,surgery_date,left_unit_on\nA,Valve,2026-01-10,2026-01-08", "row 2")]
    public async Task An_impossible_stay_is_refused_by_row_and_the_model_stays(string csv, string row)
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync(history: History);
        await app.DeliverAsync();

        var answer = await app.Http.CallAsync("POST imports?kind=history", csv);

        Assert.Contains(row, answer.Is(HttpStatusCode.BadRequest)["detail"], StringComparison.Ordinal);
        Assert.Equal(ModelStatus.Current, (await ModelsAsync(app)).Single().Status);
    }

    [Fact]
    public async Task Too_short_a_history_says_so_and_trains_nothing()
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync();

        var report = await app.ImportAsync("case,procedure,stay_days\nA,Valve,2", FileKind.History);

        Assert.Contains("needs at least 20", Assert.Single(report.Notes), StringComparison.Ordinal);
        Assert.Contains(
            "needs at least 20",
            (await app.Http.CallAsync("POST models")).Is(HttpStatusCode.Conflict)["detail"],
            StringComparison.Ordinal
        );
        Assert.Null((await app.PlanAsync()).Model);
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(0, false)]
    public async Task New_discharges_retrain_before_the_weekly_run_which_warns_if_they_have_drifted(
        int extraDays,
        bool warns
    )
    {
        await using var app = await (await TestApp.StartAsync()).LoadAsync("case,surgeon,procedure", History);
        await app.DeliverAsync();

        foreach (var i in Enumerable.Range(0, 20))
        {
            var past = Booked($"D{i}", Day(-20 - i)) with
            {
                Status = CaseStatus.Discharged,
                StayDays = 1 + (i % 5) + extraDays,
            };
            (await app.Http.CallAsync("POST cases", past)).Is(HttpStatusCode.Created);
        }

        var schedule = await app.PlanAsync();

        Assert.Equal(80, (await ModelsAsync(app))[0].Card!.Rows);
        Assert.Equal(
            warns,
            schedule.Warnings.Any(warning => warning.Contains("stayed longer than forecast", StringComparison.Ordinal))
        );
    }

    private static async Task<IReadOnlyList<ModelReport>> ModelsAsync(TestApp app) =>
        (await app.Http.CallAsync("GET models")).As<Page<ModelReport>>().Items;

    private sealed class Fickle : IStayLearner
    {
        private readonly StayLearner learner = new();

        public string? Fault { get; set; }

        public Learned Learn(
            IReadOnlyList<Observation> history,
            IReadOnlyList<string> known,
            ForecastMethod? method = null
        ) =>
            Fault == "throws"
                ? throw new InvalidOperationException("Out of memory.")
                : learner.Learn(history, known, Fault is null ? method : ForecastMethod.Pooled);

        public IStayPredictor Load(byte[] parameters) => learner.Load(parameters);
    }
}
