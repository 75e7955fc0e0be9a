namespace SurgSched.Domain;

internal static class Errors
{
    /// <summary>
    /// One line that is safe to log and to store. Messages that may quote a value, and so a patient's details, are left
    /// out.
    /// </summary>
    public static string Describe(Exception error) =>
        error switch
        {
            AggregateException { InnerException: { } inner } => Describe(inner),
            RefusalException or ArgumentException or FormatException or KeyNotFoundException =>
                $"{error.GetType().Name} in {error.TargetSite?.DeclaringType?.Name}.",
            _ => error.Message.Split('\n')[0].Trim(),
        };
}
