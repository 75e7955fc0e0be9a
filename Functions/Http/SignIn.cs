using System.Text.Json;
using Microsoft.AspNetCore.Http;
using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Functions.Http;

/// <param name="Name">As the audit trail shows it.</param>
/// <param name="Ids">What a site's list of users may know this person by.</param>
internal sealed record Caller(string Name, Role Role, IReadOnlyList<string> Ids, IReadOnlyList<string> Groups)
{
    /// <summary>Whoever is at this computer, who has its data folder anyway.</summary>
    public static Caller Local { get; } = new("local", Role.Admin, [], []);

    /// <summary>Beside <see cref="Role"/>, which is never that.</summary>
    public bool IsFeed { get; init; }

    public bool Has(Role needed) => needed == Role.Feed ? IsFeed || Role == Role.Admin : Role >= needed;

    public bool MaySee(Site site) =>
        ReferenceEquals(this, Local)
        || site.Access is not { } access
        || access.Users.Intersect(Ids, StringComparer.OrdinalIgnoreCase).Any()
        || access.Groups.Intersect(Groups, StringComparer.OrdinalIgnoreCase).Any();

    /// <summary>The settings, if this caller could still see the site under them.</summary>
    public Site Keeping(Site site) =>
        MaySee(site)
            ? site
            : throw RefusalException.Invalid("access", "it would lock you out. Add yourself, or one of your groups.");
}

internal interface ISignIn
{
    /// <summary>Why nobody can sign in, though they are meant to.</summary>
    string? Fault => null;

    /// <summary>Null when no one is known to be signed in.</summary>
    Caller? Identify(HttpRequest request);
}

/// <summary>
/// For the local host, which listens on loopback alone. No setting can bring it into the Functions worker.
/// </summary>
internal sealed class LocalSignIn : ISignIn
{
    public Caller Identify(HttpRequest request) => Caller.Local;
}

/// <summary>
/// Entra ID, through the platform's built-in authentication. With that off anyone can send its header, so the header is
/// then ignored.
/// </summary>
internal sealed class PlatformSignIn(Settings settings) : ISignIn
{
    public const string Header = "X-MS-CLIENT-PRINCIPAL";

    private const string Mapped = "http://schemas.microsoft.com/";

    public string? Fault =>
        settings.AwaitsPlatform
            ? $"failing: {Settings.PlatformAuthEnabled} is not true, so no identity is believed. See the deployment guide."
            : null;

    public Caller? Identify(HttpRequest request)
    {
        if (!settings.PlatformSignsIn || request.Headers[Header] is not [{ } encoded])
        {
            return null;
        }

        if (ClaimsIn(encoded) is not { } claims)
        {
            return null;
        }

        List<string> ids =
        [
            .. claims["preferred_username"],
            .. claims["upn"],
            .. claims["http://schemas.xmlsoap.org/ws/2005/05/identity/claims/upn"],
            .. claims["oid"],
            .. claims[Mapped + "identity/claims/objectidentifier"],
        ];
        if (ids.Count == 0)
        {
            return null;
        }

        var groups = claims["groups"].Concat(claims[Mapped + "ws/2008/06/identity/claims/groups"]);
        var roles = RolesIn(claims);
        return new Caller(ids[0], roles.LastOrDefault(role => role != Role.Feed), ids, [.. groups])
        {
            IsFeed = roles.Contains(Role.Feed),
        };
    }

    private static List<Role> RolesIn(ILookup<string, string> claims)
    {
        var roles = claims["roles"]
            .Concat(claims[Mapped + "ws/2008/06/identity/claims/role"])
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. Enum.GetValues<Role>().Where(role => roles.Contains(role.ToString()))];
    }

    private static ILookup<string, string>? ClaimsIn(string encoded)
    {
        try
        {
            var json = Convert.FromBase64String(encoded);
            var principal = JsonSerializer.Deserialize<Principal>(json, JsonSerializerOptions.Web);
            var complete = principal?.Claims?.Where(claim => claim is { Typ: not null, Val.Length: > 0 });
            return complete?.ToLookup(claim => claim!.Typ!, claim => claim!.Val!);
        }
        catch (Exception error) when (error is FormatException or JsonException)
        {
            return null;
        }
    }

    private sealed record Principal(IReadOnlyList<Claim?>? Claims);

    private sealed record Claim(string? Typ, string? Val);
}
