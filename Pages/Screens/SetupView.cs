using SurgSched.Domain.Imports;
using SurgSched.Domain.Setup;
using SurgSched.Domain.Sites;
using SurgSched.Pages.Parts;

namespace SurgSched.Pages.Screens;

internal enum SetupStep
{
    Columns,
    Words,
    Diaries,
}

/// <summary>What a button of the set-up asks for.</summary>
internal enum SetupMove
{
    Stay,
    Next,
    Back,
}

/// <param name="SiteJson">The site so far, which each step's form carries to the next.</param>
/// <param name="Refusals">Why the last form did not lead on.</param>
internal sealed record SetupView(
    SetupStep Step,
    Site Site,
    string SiteJson,
    IReadOnlyList<(SentFile File, FileSurvey Survey)> Files,
    IReadOnlyList<string> Refusals
)
{
    /// <summary>For the words.</summary>
    public IReadOnlyList<NameChoice> Names { get; init; } = [];

    /// <summary>For the diaries.</summary>
    public Evidence? Evidence { get; init; }
}
