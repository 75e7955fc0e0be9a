using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Infrastructure.Files;

namespace SurgSched.Functions.Screens;

/// <summary>Reads a form's fields as their JSON fields would be read.</summary>
internal static class Forms
{
    // A previewed file comes back in Base64. Nothing is buffered to disk, since an upload may name patients.
    private const int MostBytes = (Limits.FileBytes / 3 * 4) + 65_536;

    public static async Task<IFormCollection> FormAsync(this HttpRequest request)
    {
        try
        {
            var options = new FormOptions
            {
                ValueLengthLimit = MostBytes,
                MultipartBodyLengthLimit = MostBytes,
                MemoryBufferThreshold = MostBytes,
                ValueCountLimit = 2 * Limits.OpenCases,
            };
            return request.HasFormContentType
                ? await new FormFeature(request, options).ReadFormAsync(CancellationToken.None)
                : FormCollection.Empty;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new RefusalException(
                Refusal.TooLarge,
                $"The form could not be read. A file may be at most {Limits.FileBytes >> 20} MB."
            );
        }
    }

    public static T? Field<T>(this IFormCollection form, string name) =>
        form[name].ToString().Trim() is { Length: > 0 } text ? JsonInput.ReadText<T>(text, name) : default;

    public static T Required<T>(this IFormCollection form, string name)
    {
        var text = form[name].ToString().Trim();
        if (text.Length == 0)
        {
            throw RefusalException.Invalid(name, "it is blank. Go back and fill it in.");
        }

        return JsonInput.ReadText<T>(text, name);
    }

    public static List<T> All<T>(this IFormCollection form, string name) =>
        [.. form[name].Select(text => JsonInput.ReadText<T>(text!, name))];

    /// <summary>The version that the page showed.</summary>
    public static Seen Seen(this IFormCollection form) => new(form.Required<string>("version"));

    /// <summary>A form on Today leads back there.</summary>
    public static string PageAfter(this IFormCollection form, string usual) => form.Field<bool>("today") ? "" : usual;

    public static async Task<byte[]> FileAsync(this IFormCollection form)
    {
        if (form.Files["file"] is not { } file)
        {
            var text = form.Required<string>("bytes");
            return System.Buffers.Text.Base64.IsValid(text)
                ? Convert.FromBase64String(text)
                : throw RefusalException.Invalid("file", "it did not arrive whole. Upload it again.");
        }

        using var bytes = new MemoryStream();
        await file.CopyToAsync(bytes);
        return bytes.ToArray();
    }
}
