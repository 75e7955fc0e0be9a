using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Functions.Screens;
using SurgSched.Infrastructure.Storage;

namespace SurgSched.Functions.Http;

/// <summary>What every route passes through: who is calling, may they, and what a failure looks like. It is not middleware, because the worker's middleware does not run in the local host.</summary>
internal sealed partial class Gate(ISignIn signIn, ISiteStore store, ILogger<Gate> log)
{
    /// <param name="site">Null for a route that belongs to no site.</param>
    public async Task<IResult> ServeAsync(
        HttpRequest request,
        string? site,
        Func<Caller, Task<IResult>> answer,
        [CallerMemberName] string function = ""
    )
    {
        var headers = request.HttpContext.Response.Headers;
        (headers.CacheControl, headers.XContentTypeOptions) = ("no-store", "nosniff");
        try
        {
            return await answer(await AdmitAsync(request, site, RouteTable.All[function].Declared));
        }
        catch (RefusalException refusal)
        {
            headers.RetryAfter = refusal.Kind == Refusal.Busy ? "10" : default;
            return await FailAsync(request, Answers.StatusOf(refusal.Kind), refusal.Message, refusal.Field);
        }
        catch (Exception error)
        {
            LogFailed(
                request.HttpContext.TraceIdentifier,
                error.GetType().Name,
                Errors.Describe(error),
                error.StackTrace
            );
            return await FailAsync(
                request,
                500,
                error is NewerFormatException
                    ? error.Message
                    : $"The request failed on our side, and may or may not have taken effect. Check, and try again. The log has it as {request.HttpContext.TraceIdentifier}."
            );
        }
    }

    private static async Task<IResult> FailAsync(
        HttpRequest request,
        int status,
        string message,
        string? field = null
    ) =>
        request.Path.StartsWithSegments("/console")
            ? await Screen.FailureAsync(request, status, message)
            : Answers.Problem(status, message, field);

    // A browser sends its user's sign-in with a request that another site's page makes. Other clients send neither header.
    private static bool IsFromAnotherSite(HttpRequest request) =>
        request.Header("Sec-Fetch-Site") switch
        {
            "same-origin" or "none" => false,
            not null when !HttpMethods.IsGet(request.Method) => true,
            _ => request.Header("Origin") is { } origin
                && !(
                    Uri.TryCreate(origin, UriKind.Absolute, out var page)
                    && page.Authority == (request.Header("X-Forwarded-Host") ?? request.Host.Value)
                ),
        };

    private async Task<Caller> AdmitAsync(HttpRequest request, string? site, RouteAttribute declared)
    {
        var caller = signIn.Identify(request)
            ?? throw new RefusalException(
                Refusal.Unidentified,
                "Sign in. If you have, the app is not set up to trust the platform's sign-in: see its deployment guide."
            );
        if (IsFromAnotherSite(request))
        {
            throw new RefusalException(
                Refusal.Forbidden,
                "The request came from another web site's page. Use the console, or a client that is not a browser."
            );
        }

        if (caller.Role < declared.Role)
        {
            throw new RefusalException(
                Refusal.Forbidden,
                $"This needs the role {declared.Role.ToString().ToLowerInvariant()}. Ask your IT team to assign it."
            );
        }

        if (site is not null && await store.ReadHeadAsync(site) is var (settings, _) && !caller.MaySee(settings))
        {
            throw new RefusalException(
                Refusal.Forbidden,
                "This site is limited to named users and groups. Ask its admin to add you."
            );
        }

        return
            request.Query.Keys.Except(declared.Query, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown
            ? throw RefusalException.Invalid(
                unknown,
                $"there is no such parameter here. Use {(declared.Query.Length == 0 ? "none" : string.Join(", ", declared.Query))}."
            )
            : caller;
    }

    [LoggerMessage(LogLevel.Error, "Request {Request} failed with {Type}: {Cause}\n{Stack}")]
    private partial void LogFailed(string request, string type, string cause, string? stack);
}
