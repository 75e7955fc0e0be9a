using SurgSched.Infrastructure.Files;

namespace SurgSched.Cli.Output;

/// <summary>Results go to standard output, as text or as one JSON document; progress goes to standard error.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Progress, bool WantsJson)
{
    /// <summary>A user's text may hold control characters, which a terminal would obey.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public void Say(params IEnumerable<string> progress)
    {
        foreach (var line in progress)
        {
            Progress.WriteLine(Plain(line));
        }
    }

    public void Show<T>(T result, IEnumerable<string> asText)
    {
        if (WantsJson)
        {
            using var stream = new TextWriterStream(Output);
            Json.Write(stream, result);
            Output.WriteLine();
        }
        else
        {
            ShowMore(asText);
        }
    }

    /// <summary>Text that follows a result. JSON stays one document, so it gets none.</summary>
    public void ShowMore(IEnumerable<string> text)
    {
        if (WantsJson)
        {
            return;
        }

        foreach (var line in text)
        {
            Output.WriteLine(Plain(line));
        }
    }
}
