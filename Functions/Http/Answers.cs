using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using SurgSched.Domain;
using SurgSched.Domain.Imports;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Functions.Http;

internal static class Answers
{
    public static IResult With<T>(T value, int status = 200) => Results.Json(value, Json.Options, statusCode: status);

    public static IResult Tagged<T>(this HttpRequest request, T value, object version, int status = 200)
    {
        request.HttpContext.Response.Headers.ETag = $"\"{version}\"";
        return With(value, status);
    }

    public static IResult Tagged(this HttpRequest request, Case c) => request.Tagged(c, c.Version);

    public static IResult Problem(int status, string detail, string? field = null, IReadOnlyList<Fault>? faults = null)
    {
        var title = ReasonPhrases.GetReasonPhrase(status);
        var problem = new ProblemDetails("about:blank", title, status, detail, field, faults);
        return Results.Json(problem, Json.Options, "application/problem+json", status);
    }

    public static int StatusOf(Refusal refusal) =>
        refusal switch
        {
            Refusal.Unidentified => 401,
            Refusal.Forbidden => 403,
            Refusal.NotFound => 404,
            Refusal.Conflict => 409,
            Refusal.Stale => 412,
            Refusal.TooLarge => 413,
            Refusal.Unversioned => 428,
            Refusal.Busy => 429,
            _ => 400,
        };
}

/// <summary>RFC 9457, with the field at fault when there is one, or every fault of a file.</summary>
internal sealed record ProblemDetails(
    string Type,
    string Title,
    int Status,
    string Detail,
    string? Field,
    IReadOnlyList<Fault>? Faults
);
