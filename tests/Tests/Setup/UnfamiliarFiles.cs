using System.Text;
using Microsoft.Playwright;
using SurgSched.Domain;

namespace SurgSched.Tests.Setup;

/// <summary>
/// An invented hospital's exports, with no header, status or name that is ours. Okafor operates on Mondays and
/// Wednesdays, Lindqvist on Tuesdays and every other Thursday, and Bellweather has left.
/// </summary>
internal static class UnfamiliarFiles
{
    private const string ListHeader = "Ticket,Client name,Intended op,Lead,Came on,Stage,Slot given,Band";

    private static readonly string[] ListRows =
    [
        "T101,Zebedee Quarrington,Valve,Mr A Okafor,19/01/2026,RDY,,Soon",
        "T102,Ann Ames,Bypass,\"OKAFOR, Adaeze\",20/01/2026,RDY,,Whenever",
        "T103,Bob Birch,Valve,Ms B Lindqvist,21/01/2026,SLOT,17/03/2026,Whenever",
        "T104,Cat Cole,Bypass,BL,22/01/2026,RDY,,Soon",
        "T105,Dan Dove,Valve,Heart firm,23/01/2026,RDY,,Whenever",
        "T106,Eve Earl,Bypass,Ms B Lindqvist,26/01/2026,PARKED,,Whenever",
        "T107,Fay Finn,Bypass,Mr A Okafor,27/01/2026,RDY,,Whenever",
        "T108,Gus Gale,Valve,Heart firm,28/01/2026,RDY,,Soon",
    ];

    public static string List => string.Join('\n', [ListHeader, .. ListRows]);

    public static string History =>
        string.Join('\n', ["Log no,Op performed,Lead,Knife day,Nights upstairs", .. PastRows()]);

    public static FilePayload Payload(string name, string text) =>
        new()
        {
            Name = name,
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes(text),
        };

    private static IEnumerable<string> PastRows()
    {
        var first = new DateOnly(2025, 3, 3);
        var number = 0;
        foreach (var day in first.Through(new DateOnly(2026, 2, 13)))
        {
            var week = (day.DayNumber - first.DayNumber) / 7;
            var surgeon = day.DayOfWeek switch
            {
                DayOfWeek.Monday or DayOfWeek.Wednesday => "Mr A Okafor",
                DayOfWeek.Tuesday => "Ms B Lindqvist",
                DayOfWeek.Thursday when week % 2 == 0 => "Ms B Lindqvist",
                DayOfWeek.Friday when week < 12 => "Mr C Bellweather",
                _ => null,
            };
            foreach (var procedure in surgeon is null ? [] : new[] { "Valve", "Bypass" })
            {
                number++;
                yield return $"L{number},{procedure},{surgeon},{day.Day:00}/{day.Month:00}/{day.Year},{1 + (number % 4)}";
            }
        }
    }
}
