namespace SurgSched.Domain;

/// <summary>The sizes past which input is refused.</summary>
internal static class Limits
{
    public const int FileBytes = 20 << 20;
    public const int UnpackedBytes = 200 << 20;
    public const int Rows = 200_000;
    public const int Columns = 300;
    public const int OpenCases = 5_000;
    public const int Surgeons = 500;
    public const int Beds = 2_000;

    /// <summary>The longest stay that is forecast. A longer one is recorded, and learned from as this long.</summary>
    public const int StayDays = 365;

    /// <summary>Past this, a stay is likelier a wrong year or a wrong unit than true.</summary>
    public const int RecordedStayDays = 1_825;
    public const int DaysAhead = 731;
    public const int JsonDepth = 32;
    public const int UnfinishedRuns = 5;
    public const int TextLength = 500;
    public const int MessageBytes = 1 << 20;
    public const int MergesAtOnce = 10;
}
