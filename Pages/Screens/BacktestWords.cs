using SurgSched.Domain;
using SurgSched.Domain.Sites;
using SurgSched.Pages.Parts;

namespace SurgSched.Pages.Screens;

/// <summary>How the backtest pages say things.</summary>
internal static class BacktestWords
{
    public static string InFull(Weekday day) => $"{(DayOfWeek)(day - Weekday.Sun)}";

    public static string Of(MovedSession move, Frame frame) =>
        $"{frame.SurgeonName(move.Surgeon)}'s {InFull(move.From)} moved to {InFull(move.To)}";
}
