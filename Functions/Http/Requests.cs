using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Waitlist;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Functions.Http;

internal static class Requests
{
    /// <summary>An empty body is an empty object.</summary>
    public static async Task<T> JsonAsync<T>(this HttpRequest request)
    {
        var bytes = await request.BytesAsync();
        return JsonInput.Read<T>(bytes.Length > 0 ? bytes : "{}"u8.ToArray());
    }

    public static async Task<byte[]> BytesAsync(this HttpRequest request, int most = Limits.FileBytes)
    {
        using var body = new MemoryStream();
        var buffer = new byte[81_920];
        while (Math.Max(request.ContentLength ?? 0, body.Length) <= most)
        {
            var read = await request.Body.ReadAsync(buffer);
            if (read == 0)
            {
                return body.ToArray();
            }

            body.Write(buffer, 0, read);
        }

        var cure = most == Limits.FileBytes ? " Split the file, or leave out columns that are not needed." : "";
        throw new RefusalException(Refusal.TooLarge, $"The body is past the limit of {most >> 20} MB.{cure}");
    }

    public static string? Header(this HttpRequest request, string name) =>
        request.Headers[name].ToString() is { Length: > 0 } value ? value : null;

    /// <summary>A case, and beside its fields the reason for listing or correcting it so.</summary>
    public static async Task<(Case Case, string? Reason)> CaseAsync(this HttpRequest request)
    {
        var body = JsonInput.Parse(await request.BytesAsync());
        string? reason = null;
        if (body is JsonObject fields)
        {
            fields.Remove("reason", out var given);
            reason = given?.ToString();
        }

        return (JsonInput.Read<Case>(body), reason);
    }

    public static Seen? Seen(this HttpRequest request) =>
        request.Header("If-Match") is { } tag ? new Seen(tag.Trim().TrimStart('W', '/').Trim('"')) : null;

    /// <summary>A query parameter, read as its JSON field would be.</summary>
    public static T? Parameter<T>(this HttpRequest request, string name) =>
        request.Query[name].ToString() is { Length: > 0 } text ? JsonInput.ReadText<T>(text, name) : default;

    public static T Required<T>(this HttpRequest request, string name)
    {
        var text = request.Query[name].ToString();
        if (text.Length == 0)
        {
            throw RefusalException.Invalid(name, $"it is missing. Add ?{name}=… to the address.");
        }

        return JsonInput.ReadText<T>(text, name);
    }

    /// <summary>A bare ?dryRun is true.</summary>
    public static bool Flag(this HttpRequest request, string name) =>
        request.Parameter<bool?>(name) ?? request.Query.ContainsKey(name);

    public static Paging Paging(this HttpRequest request)
    {
        var limit = request.Parameter<int?>("limit");
        Require.Within(limit, 1, Domain.Paging.Most, "limit");
        var after = request.Parameter<string>("after");
        return limit is null ? new Paging(After: after) : new Paging(limit.Value, after);
    }
}
