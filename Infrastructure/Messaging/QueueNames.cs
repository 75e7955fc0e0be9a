using SurgSched.Domain.Ledgers;

namespace SurgSched.Infrastructure.Messaging;

internal static class QueueNames
{
    public const string Weekly = "weekly-tasks";
    public const string AdHoc = "adhoc-tasks";

    public static IReadOnlyList<string> All { get; } = [Weekly, AdHoc];

    public static string Of(Lane lane) => lane == Lane.Weekly ? Weekly : AdHoc;

    /// <summary>Where the Storage queue listener sets aside a message that keeps failing.</summary>
    public static string PoisonOf(string queue) => $"{queue}-poison";
}
