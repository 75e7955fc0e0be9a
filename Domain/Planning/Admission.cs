namespace SurgSched.Domain.Planning;

/// <summary>A case with a date.</summary>
/// <param name="Case">Its place in <see cref="Problem.Cases"/>.</param>
/// <param name="Day">Days from today, so negative for a date that has passed.</param>
internal readonly record struct Admission(int Case, int Day)
{
    /// <summary>The fixed cases, and the waiting ones that the plan assigns.</summary>
    public static Admission[] Under(Problem problem, Plan plan)
    {
        var dates = plan
            .Assignments.DistinctBy(assignment => assignment.Case)
            .ToDictionary(assignment => assignment.Case, assignment => assignment.Date);
        var admissions = new List<Admission>();
        for (var index = 0; index < problem.Cases.Count; index++)
        {
            var item = problem.Cases[index];
            if (item is { Status: CaseStatus.Booked or CaseStatus.InUnit, Date: { } fixedDate })
            {
                admissions.Add(new Admission(index, fixedDate.DaysAfter(problem.Today)));
            }
            else if (item.IsWaiting && dates.TryGetValue(item.Id, out var plannedDate))
            {
                admissions.Add(new Admission(index, plannedDate.DaysAfter(problem.Today)));
            }
        }

        return [.. admissions];
    }
}
