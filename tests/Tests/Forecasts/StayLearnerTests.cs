using SurgSched.Domain;
using SurgSched.Domain.Forecasts;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Planning;
using SurgSched.Domain.Sites;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Learning;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Forecasts;

public sealed class StayLearnerTests
{
    private static readonly StayLearner Learner = new();

    // Stays are 1 + a geometric count, whose daily chance of leaving is 0.5 for the young and 0.2 for the old.
    // "outcome" gives the answer away.
    private static readonly List<Observation> Geometric = Invent(8_000);
    private static readonly Learned Model = Learner.Learn(Geometric, ["age", "noise"]);

    [Theory]
    [InlineData("30", 0.5)]
    [InlineData("80", 0.2)]
    [InlineData(">89", 0.2)]
    public void It_recovers_a_known_distribution(string age, double leaving)
    {
        var chances = Learner.Load(Model.Parameters).Predict(Patient(age));

        Assert.Equal(1, chances.Sum(), 1e-9);
        Assert.All(Enumerable.Range(0, 30), days =>
            Assert.Equal(1 - Math.Pow(1 - leaving, days), chances.Take(days + 1).Sum(), 0.05)
        );
        Assert.Equal(1, new Stay(0, 0, chances).Mean * leaving, 0.1);
    }

    [Fact]
    public void A_column_missing_from_the_waitlist_is_not_used()
    {
        var predictor = Learner.Load(Model.Parameters);

        Assert.Equal(predictor.Predict(Patient("50", outcome: "1")), predictor.Predict(Patient("50", outcome: "40")));
        Assert.Equal(new LeftOut("outcome", "it is not known at listing"), Assert.Single(Model.Card.LeftOut));
        Assert.Equal("age", Model.Card.Importance[0].Feature);
    }

    [Theory]
    [InlineData(nameof(ForecastMethod.Procedure))]
    [InlineData(nameof(ForecastMethod.Paper))]
    [InlineData(nameof(ForecastMethod.Hazard))]
    public void A_saved_model_forecasts_the_same_after_loading_and_for_parallel_callers(string method)
    {
        var history = Geometric[..300];
        var fitted = new CrossValidation(history, [FeatureColumn.Of("age", history)!]).FitAll(
            Enum.Parse<ForecastMethod>(method)
        );
        var loaded = Learner.Load(Gzip.Pack(Json.ToBytes(fitted)));

        Assert.Equal(
            history.Select(o => fitted.Predict(o.Case)),
            history.AsParallel().AsOrdered().WithDegreeOfParallelism(8).Select(o => loaded.Predict(o.Case))
        );
    }

    [Fact]
    public void The_same_history_gives_the_same_model() =>
        Assert.Equal(
            Learner.Learn(Geometric[..200], ["age"]).Parameters,
            Learner.Learn(Geometric[..200], ["age"]).Parameters
        );

    [Fact]
    public void Patients_still_in_count_as_stays_at_least_so_long()
    {
        var random = new SeededRandom(3);
        var cut = Geometric.ConvertAll(o =>
            1 + random.Next(10) is var seen && seen <= o.Days ? o with { Days = seen, StillIn = true } : o
        );
        var truth = Geometric.Average(o => o.Days);

        var learned = Learner.Learn(cut, [], ForecastMethod.Pooled);

        Assert.True(cut.Average(o => o.Days) < 0.85 * truth);
        Assert.Equal(1, new Stay(0, 0, Learner.Load(learned.Parameters).Predict(Patient("50"))).Mean / truth, 0.1);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 3)]
    [InlineData(365, 365)]
    [InlineData(0, 365)]
    public void Every_method_has_a_tail_past_the_longest_stay_however_dull_the_history(int most, int one)
    {
        var history = Geometric[..20].Select((o, index) => o with { Days = index == 0 ? one : most }).ToList();

        Assert.All(Enum.GetValues<ForecastMethod>(), method =>
        {
            var chances = Learner
                .Load(Learner.Learn(history, ["age", "absent"], method).Parameters)
                .Predict(Patient("") with { Procedure = "never seen" });
            Assert.Equal(1, chances.Sum(), 1e-6);
            Assert.True(chances[Limits.StayDays] > 0);
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(20)]
    public void A_clinicians_estimate_becomes_the_median_and_the_tail_stays(int days)
    {
        var stay = new Forecaster(Learner.Load(Model.Parameters), Habits.None).StayOf(
            Patient("80") with
            {
                ExpectedStay = days,
            },
            Examples.Today
        );

        Assert.Equal((days, days), (stay.Point, stay.Quantile(0.5)));
        Assert.InRange(stay.Survival()[Math.Max(2, 3 * days)], 0.02, 0.2);
    }

    [Fact]
    public void On_real_stays_it_beats_the_table_and_the_paper_and_keeps_the_bed_days()
    {
        var cases = CaseFileReader
            .Read(
                File.ReadAllBytes(Repository.RealData("vitaldb-stays.csv")),
                new ReadOptions(FileKind.History, Examples.Today)
            )
            .Rows.Select(row => row.Case)
            .ToList();

        var scores = ForecastScores.Of(
            cases
                .GroupBy(c => int.Parse(c.Id, null) % 5)
                .SelectMany(fold =>
                {
                    var model = Learner.Load(
                        Learner
                            .Learn(
                                Observation.From(cases.Except(fold), Examples.Today),
                                [.. cases.SelectMany(c => c.Features.Keys).Distinct()]
                            )
                            .Parameters
                    );
                    return fold.Select(c => (model.Predict(c), c.StayDays!.Value));
                })
        );

        Assert.InRange(scores.Crps, 0, 0.150);
        Assert.InRange(scores.ForecastBedDays / scores.TrueBedDays, 0.95, 1.05);
    }

    private static Case Patient(string age, string outcome = "", string noise = "x") =>
        new()
        {
            Id = "P",
            Procedure = "Valve",
            Features = new Dictionary<string, string>
            {
                ["age"] = age,
                ["outcome"] = outcome,
                ["noise"] = noise,
            },
        };

    private static List<Observation> Invent(int count)
    {
        var random = new SeededRandom(1);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(number =>
                {
                    var age = 20 + random.Next(80);
                    var days = 1 + (int)(Math.Log(1 - random.NextDouble()) / Math.Log(age < 60 ? 0.5 : 0.8));
                    return new Observation(
                        Patient(age > 89 ? ">89" : $"{age}", $"{days}", "abcx"[random.Next(4)].ToString()) with
                        {
                            Id = $"{number}",
                        },
                        days
                    );
                }),
        ];
    }
}
