using SurgSched.Domain;
using SurgSched.Domain.Planning.Search;

namespace SurgSched.Tests.Planning;

public sealed class DatePricesTests
{
    [Fact]
    public void A_date_costs_what_giving_it_adds_to_a_plain_recount() => Assert.All(Enumerable.Range(0, 15), seed =>
        {
            var problem = RandomProblems.Small(seed, waiting: 5);
            var plan = FirstAvailable.Plan(problem);
            var all = DatePrices.For(problem, plan, plan.Assignments.Select(a => a.Case));

            foreach (var (index, item) in problem.Cases.Index().Where(entry => entry.Item.IsWaiting))
            {
                var (without, with) = (Recount.Dates(problem, plan), Recount.Dates(problem, plan));
                without[index] = null;
                var prices = DatePrices.For(problem, plan, [item.Id])[item.Id];
                Assert.Equal(
                    Dates.Later(problem.Today, item.Earliest!.Value).Through(item.Latest!.Value),
                    prices.Select(price => price.Date)
                );
                foreach (var price in prices.Concat(all.GetValueOrDefault(item.Id, [])))
                {
                    with[index] = price.Date;
                    var risk = Enumerable
                        .Range(0, item.Stay.Probabilities.Count)
                        .Max(after =>
                            Recount.Present(problem, item, after)
                            * Recount
                                .Census(problem, without, price.Date.DaysAfter(problem.Today) + after)
                                .Skip(problem.Unit.BedsOn(price.Date.AddDays(after)))
                                .Sum()
                        );
                    Assert.Equal(BruteForce.IsLegal(problem, with, index), price.Legal);
                    Assert.Equal(
                        Recount.Expected(problem, with) - Recount.Expected(problem, without),
                        price.WaitCost + price.OverflowCost,
                        1e-6
                    );
                    Assert.Equal(risk, price.ChanceOfOverflow, 1e-9);
                }
            }
        });
}
