using System.Text;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Setup;
using SurgSched.Domain.Sites;
using SurgSched.Infrastructure.Files.Reading;
using SurgSched.Infrastructure.Files.Surveys;
using SurgSched.Tests.Fixtures;

namespace SurgSched.Tests.Setup;

public sealed class GuessTests
{
    private static readonly Site Blank = new()
    {
        Id = "new",
        Beds = 4,
        Surgeons = [],
    };

    [Theory]
    [InlineData("Mr John Smith|J Smith", "J Smith", "SameAs")]
    [InlineData("Mr John Smith|Mr James Smith|J Smith", "J Smith", "Unsure")]
    [InlineData("Mr Brown (C1234567)|Mr Brown (C7654321)", "Mr Brown (C7654321)", "Own")]
    [InlineData("Mr James Martin|Mr Martin James", "Mr Martin James", "Unsure")]
    [InlineData("James Martin|MARTIN JAMES", "MARTIN JAMES", "SameAs")]
    [InlineData("Mr Smith (Cardiac)|Mr Smith", "Mr Smith (Cardiac)", "Unsure")]
    [InlineData("Mr Quill|Mr Quill / Ms Reed", "Mr Quill / Ms Reed", "Unsure")]
    [InlineData("Mr Patel|Mr Patel team", "Mr Patel team", "Unsure")]
    [InlineData("Mr Patel|Registrar", "Registrar", "Unsure")]
    [InlineData("Mr Patel|Cardiac Surgeons", "Cardiac Surgeons", "Pool")]
    public void A_surgeons_spelling_is_joined_only_where_it_can_be_nobody_else(
        string names,
        string name,
        string meaning
    )
    {
        var rows = names.Split('|').Select((each, number) => $"C{number},Valve,{each}");

        var guesses = NameGuesses.Of(Blank, [Survey(["case,procedure,surgeon", .. rows])]);

        Assert.Equal(meaning, $"{guesses.Single(guess => guess.Spelling == name).Meaning}");
    }

    [Fact]
    public void The_most_and_the_least_urgent_words_are_priorities_too()
    {
        string[] words = ["Elective", "Immediate", "Urgent"];
        string[] lines = ["case,procedure,surgeon,priority", .. words.Select(word => $"{word},Valve,ada,{word}")];

        var site = Names.With(Blank, NameGuesses.Of(Blank, [Survey(lines)]));

        Assert.Equal(words, Survey(lines, site).File.Rows.Select(row => row.Case.Priority));
    }

    [Theory]
    [InlineData("Procedure comments", "Ring daughter")]
    [InlineData("Casenote No", "X#")]
    [InlineData("Pre-op Assessment Date", "2026-03-1#")]
    [InlineData("Marital Status", "Married")]
    public void A_column_that_identifies_or_only_sounds_like_ours_is_not_guessed(string header, string value)
    {
        string[] lines =
        [
            $"surgeon,hours,{header}",
            .. Enumerable.Range(0, 8).Select(row => $"ada,3,{value.Replace("#", $"{row}")}"),
        ];

        Assert.Null(
            ColumnGuesses.Of(BytesOf(lines), new ReadOptions(FileKind.Waitlist, Examples.Today, Blank)).Columns
        );
    }

    [Fact]
    public void Hours_come_from_the_waitlists_durations_and_what_is_weak_is_said()
    {
        int[] weeks = [1, 2, 5, 6, 9, 11, 12, 16, 17, 20];
        var past = weeks.SelectMany(week =>
            Enumerable.Range(0, 4).Select(n => $"H{week}-{n},Valve,ada,{Examples.Day(-7 * week).Iso()},2")
        );
        string[] list =
        [
            "case,procedure,surgeon,hours",
            "A,Valve,ada,2",
            "B,Arch,ada,12",
            "C,Valve,locum-1,2",
            "D,Valve,team,2",
        ];
        var site = Names.With(
            Blank,
            [
                new(Column.Surgeon, "ada", 1, NameMeaning.Own),
                new(Column.Surgeon, "locum-1", 1, NameMeaning.Own),
                new(Column.Surgeon, "team", 1, NameMeaning.Pool),
            ]
        );
        var history = Survey(["case,procedure,surgeon,surgery_date,stay_days", .. past], site, FileKind.History);

        var evidence = new Evidence(site, [Survey(list, site).File, history.File], Examples.Today);
        var inferred = evidence.InferredSite();

        Assert.Equal(8, inferred.GetSurgeon("ada").Hours);
        Assert.Equal(["ada"], inferred.Pools[0].Surgeons);
        Assert.EndsWith(
            "the hours are a guess. Mon was used in only 10 of 20 weeks, so it may not be weekly.",
            evidence.Of(site.GetSurgeon("ada")).Evidence,
            StringComparison.Ordinal
        );
    }

    private static byte[] BytesOf(string[] lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines));

    private static FileSurvey Survey(string[] lines, Site? site = null, FileKind kind = FileKind.Waitlist) =>
        Surveyor.Survey(BytesOf(lines), new ReadOptions(kind, Examples.Today, site ?? Blank));
}
