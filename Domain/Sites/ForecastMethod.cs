namespace SurgSched.Domain.Sites;

/// <summary>Simplest first, which is how ties are broken.</summary>
internal enum ForecastMethod
{
    /// <summary>One distribution for everyone.</summary>
    Pooled,

    /// <summary>Each procedure's own stays, shrunk toward the pool.</summary>
    Procedure,

    /// <summary>A point forecast times pooled errors.</summary>
    Paper,

    /// <summary>The daily chance of leaving, from each case's features.</summary>
    Hazard,
}
