namespace SurgSched.Domain;

internal static class Chances
{
    /// <summary>For sentences. What is merely unlikely, or likely, is never rounded to certain.</summary>
    public static string AsChance(this double chance) =>
        chance switch
        {
            > 0 and < 0.005 => "<1%",
            > 0.995 and < 1 => ">99%",
            _ => $"{chance:0%}",
        };
}
