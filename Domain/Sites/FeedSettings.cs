namespace SurgSched.Domain.Sites;

/// <summary>Which of an appointment's two ids is the case's.</summary>
internal enum AppointmentId
{
    Filler,
    Placer,
}

/// <summary>Which of a hospital's HL7 messages are a site's. docs/feed.md describes each setting.</summary>
internal sealed record FeedSettings
{
    /// <summary>The location codes that mean the unit.</summary>
    public IReadOnlyList<string> Units { get; init; } = [];

    /// <summary>With this and the next two, an operation must match each list that is given.</summary>
    public IReadOnlyList<string> Theatres { get; init; } = [];

    public IReadOnlyList<string> AppointmentTypes { get; init; } = [];

    public IReadOnlyList<string> Procedures { get; init; } = [];

    public IReadOnlyList<string> SurgeonRoles { get; init; } = [];

    public AppointmentId CaseId { get; init; }

    /// <summary>The assigning authority, or the type, of the patient number to go by.</summary>
    public string? PatientNumber { get; init; }

    /// <summary>Of working days. With 0, silence is never amiss.</summary>
    public int QuietHours { get; init; } = 24;

    public void Check()
    {
        Require.Each(Units, "feed.units", Require.Named);
        Require.Each(Theatres, "feed.theatres", Require.Named);
        Require.Each(AppointmentTypes, "feed.appointmentTypes", Require.Named);
        Require.Each(Procedures, "feed.procedures", Require.Named);
        Require.Each(SurgeonRoles, "feed.surgeonRoles", Require.Named);
        Require.That(PatientNumber?.Trim() != "", "feed.patientNumber", "it is blank. Give a code, or leave it out.");
        Require.Within(QuietHours, 0, 720, "feed.quietHours");
    }
}
