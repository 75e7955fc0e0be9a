using System.Globalization;
using SurgSched.Infrastructure.Hl7.Syntax;

namespace SurgSched.Infrastructure.Hl7;

/// <summary>Acknowledgments in the original mode. They repeat only the header, and that as text.</summary>
internal static class Acks
{
    public const string MediaType = "application/hl7-v2";

    private const string UsualVersion = "2.5.1";

    // Of table 0357.
    private const string SegmentSequenceError = "100";
    private const string InternalError = "207";

    public static string Accepting(Hl7Message message, string text, DateTimeOffset now) =>
        Write(message, text, error: null, now);

    /// <param name="message">Null for what was not one.</param>
    public static string Rejecting(Hl7Message? message, string text, DateTimeOffset now) =>
        Write(message, text, message is null ? SegmentSequenceError : InternalError, now);

    private static string Write(Hl7Message? message, string text, string? error, DateTimeOffset now)
    {
        var marks = message is { Delimiters.AreComplete: true } ? message.Delimiters : Delimiters.Usual;
        string Field(params string[] components) =>
            string.Join(marks.Component, components.Select(marks.Escaped)).TrimEnd(marks.Component);
        string Theirs(int field, int component = 1) => message?["MSH"][field, component] ?? "";
        string Party(int field) => Field(Theirs(field), Theirs(field, 2), Theirs(field, 3));

        var version = Theirs(12) == "" ? UsualVersion : Theirs(12);
        var isBefore25 = string.CompareOrdinal(version, "2.5") < 0;
        string[] header =
        [
            "MSH",
            marks.EncodingCharacters,
            Party(5),
            Party(6),
            Party(3),
            Party(4),
            Field(now.UtcDateTime.ToString("yyyyMMddHHmmss'+0000'", CultureInfo.InvariantCulture)),
            "",
            Field("ACK", Theirs(9, 2), version == "2.3" ? "" : "ACK"),
            Guid.NewGuid().ToString("N")[..20],
            Field(Theirs(11) == "" ? "P" : Theirs(11)),
            Field(version),
        ];
        List<string[]> segments = [header, ["MSA", error is null ? "AA" : "AR", Field(Theirs(10)), Field(text)]];
        if (error is not null)
        {
            segments.Add(
                isBefore25
                    ? ["ERR", Field("", "", "", error)]
                    : ["ERR", "", "", Field(error, "", "HL70357"), "E", "", "", "", Field(text)]
            );
        }

        return string.Concat(segments.Select(fields => string.Join(marks.Field, fields) + '\r'));
    }
}
