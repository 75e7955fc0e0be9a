namespace SurgSched.Domain.Planning.Rules;

internal interface IRule
{
    /// <summary>As the API reports it.</summary>
    string Name { get; }

    /// <summary>How the surgery breaks the rule, in a sentence that names no case; null if it does not.</summary>
    string? Breach(Surgery surgery, Timetable timetable);
}

internal sealed record Violation(string Case, DateOnly Date, string Rule, string Message);
