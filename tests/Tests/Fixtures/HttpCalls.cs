using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Tests.Fixtures;

internal sealed record Answer(HttpResponseMessage Response, string Text)
{
    public int Status => (int)Response.StatusCode;

    public JsonNode Body => JsonNode.Parse(Text)!;

    public string ETag => Response.Headers.ETag!.Tag;

    public string this[string field] => Body[field]?.ToString() ?? "";

    public Answer Is(HttpStatusCode status)
    {
        Assert.True(Response.StatusCode == status, $"Expected {status}, got {Status}: {Text}");
        return this;
    }

    public T As<T>()
    {
        Assert.True(Response.IsSuccessStatusCode, $"{Status}: {Text}");
        return Json.FromBytes<T>(Encoding.UTF8.GetBytes(Text));
    }
}

internal static class HttpCalls
{
    /// <param name="route">Such as "POST runs".</param>
    /// <param name="body">Text and bytes are sent as they are, and anything else as JSON.</param>
    public static async Task<Answer> CallAsync(
        this HttpClient http,
        string route,
        object? body = null,
        params (string Name, string Value)[] headers
    )
    {
        var parts = route.Split(' ', 2);
        using var request = new HttpRequestMessage(new HttpMethod(parts[0]), parts[1]);
        request.Content = body switch
        {
            null => null,
            byte[] bytes => new ByteArrayContent(bytes),
            _ => new StringContent(body as string ?? Json.ToText(body), Encoding.UTF8, "application/json"),
        };
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = await http.SendAsync(request);
        return new Answer(response, await response.Content.ReadAsStringAsync());
    }
}
