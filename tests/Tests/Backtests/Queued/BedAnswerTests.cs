using SurgSched.Domain.Backtests;
using SurgSched.Domain.Backtests.Queued;
using SurgSched.Domain.Planning;

namespace SurgSched.Tests.Backtests.Queued;

public sealed class BedAnswerTests
{
    // A thousand days, so that 50 over is exactly one in twenty.
    private static readonly Baseline Past = new(
        Fingerprint: "",
        Beds: 8,
        "expected-replan",
        Weight: 30,
        Days: 1_000,
        MeanWait: 20,
        DaysOver: new Dictionary<int, int>
        {
            [8] = 200,
            [9] = 120,
            [10] = 70,
            [11] = 40,
        },
        BedsNeeded: 11
    );

    [Fact]
    public void The_answer_is_the_fewest_beds_strictly_under_one_day_in_twenty()
    {
        var answer = BedAnswer.Of(
            [Tried(8, Result(90)), Tried(9, Result(50)), Tried(10, Result(49)), Tried(11, Result(9))],
            Past
        );

        Assert.Equal(
            "10 beds are the fewest, of those tried, at which the unit overflows on fewer than one day in twenty "
                + "at today's mean wait of 20.0 days: it did on 4.9% of days, with dates planned by SurgSched.",
            answer.Sentence
        );
        Assert.Equal(
            [
                "That was with an overflow weight of 120, where the site has 30. The mean wait was 19.0 days.",
                "On the dates as they happened, the unit needed 11 beds. It has 8.",
                "9 beds came close, at 5.0% of days: the miss could be chance.",
                "With 10 beds the 95% interval reaches 5.9% of days, so another stretch of time could miss the aim.",
            ],
            answer.Remarks
        );
    }

    [Fact]
    public void Overflow_that_was_avoided_by_a_longer_wait_or_by_leaving_cases_out_does_not_count()
    {
        var answer = BedAnswer.Of(
            [Tried(8, Result(80), Result(10, wait: 20.1)), Tried(9, Result(10) with { Unplaced = 1 })],
            Past
        );

        Assert.Null(answer.Beds);
        Assert.StartsWith("With none of the bed counts tried, up to 9,", answer.Sentence, StringComparison.Ordinal);
        Assert.Equal([true, false], answer.Trials.Select(trial => trial.KeepsWait));
    }

    [Fact]
    public void It_says_when_only_the_real_dates_did_it_and_when_fewer_beds_were_not_tried()
    {
        var answer = BedAnswer.Of([Tried(8, Result(90, wait: 25)), Tried(11, Result(0, wait: 25))], Past);

        Assert.Equal(11, answer.Beds);
        Assert.Contains("4.0% of days, on the dates as they happened", answer.Sentence, StringComparison.Ordinal);
        Assert.Contains("10 beds might do too: that count was not tried.", answer.Remarks);
        Assert.Contains(answer.Remarks, remark =>
            remark.Contains("never kept to today's wait", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(40, 30, "need 8 beds, against 9 without")]
    [InlineData(60, 30, "saves no bed")]
    [InlineData(60, 60, "missed the aim at every bed count tried")]
    public void A_moved_session_is_set_beside_the_answer(int overWith8, int overWith9, string says)
    {
        BedTrial Moved(int beds, int over) => BedTrial.Of(new Supposition(beds, IsMoved: true), [Result(over)], Past);

        var answer = BedAnswer.Of(
            [Tried(8, Result(90)), Moved(8, overWith8), Tried(9, Result(30)), Moved(9, overWith9)],
            Past
        );

        Assert.Equal(9, answer.Beds);
        Assert.Contains(answer.Remarks, remark => remark.Contains(says, StringComparison.Ordinal));
    }

    private static BedTrial Tried(int beds, params PolicyResult[] search) =>
        BedTrial.Of(new Supposition(beds), search, Past);

    private static PolicyResult Result(int daysOver, double wait = 19)
    {
        var over = new Estimate(daysOver, Math.Max(0, daysOver - 10), daysOver + 10);
        return new PolicyResult(
            Past.Policy,
            120,
            new(wait, wait, wait),
            0,
            0,
            [],
            0,
            0,
            over,
            over,
            over,
            0,
            0,
            0,
            0,
            0
        );
    }
}
