namespace SurgSched.Domain.Planning;

/// <summary>How the default method's plan fares when it is made at one overflow weight.</summary>
/// <param name="Overflow">The mean bed-days, on the scenarios that every method's plan is tried on.</param>
internal sealed record CurvePoint(double OverflowWeight, double MeanWait, double Overflow);
