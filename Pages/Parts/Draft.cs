namespace SurgSched.Pages.Parts;

/// <summary>A form that was refused, to be shown again with what was typed in it.</summary>
/// <param name="Form">The name of its <see cref="KeptForm"/>.</param>
/// <param name="Typed">Values by field, as the browser sent them.</param>
/// <param name="Fault">The cause and the cure, as sentences.</param>
/// <param name="Field">The one at fault, if the form has it.</param>
internal sealed record Draft(string Form, ILookup<string, string> Typed, string Fault, string? Field)
{
    /// <summary>Fields ask for the draft by this name, which only their own form supplies.</summary>
    public const string OfThisForm = "ThisForm";

    /// <summary>
    /// Someone else has changed what the form edits. Its fields then hold what is stored, with what was typed beside
    /// them, so that saving again cannot undo the other's change unawares.
    /// </summary>
    public bool IsOvertaken { get; init; }
}
