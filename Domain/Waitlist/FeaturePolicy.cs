using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Waitlist;

/// <summary>Decides which of a hospital's own columns may be stored as features.</summary>
internal static partial class FeaturePolicy
{
    /// <summary>Whether the site may store a feature of this name, as far as the name can tell.</summary>
    public static bool Keeps(Site site, string name) =>
        !IsAmong(site.Files.Ignore, name) && ReasonToDrop(name, site.Forecast) is null;

    /// <summary>Whether the site has asked for the column, which is then kept whatever its values look like.</summary>
    public static bool IsNamed(ForecastSettings settings, string name) =>
        IsAmong(settings.Features, name) || IsAmong(settings.SensitiveFeatures, name);

    /// <returns>Why the column is dropped, or null if it is kept.</returns>
    public static string? ReasonToDrop(string header, ForecastSettings settings)
    {
        var name = Columns.NameOf(header);

        // "PatientDOB" is one word as a name, and two here.
        var words = Columns.NameOf(AnyHump().Replace(header, "_"));
        if (Identifying().IsMatch(name) || Identifying().IsMatch(words) || IsNameOfAPerson(words))
        {
            return "it identifies a person";
        }

        if (IsNamed(settings, name))
        {
            return null;
        }

        if (settings.Features is not null)
        {
            return "the site's forecast.features does not list it";
        }

        if (Sensitive().IsMatch(words) || Sensitive().IsMatch(name))
        {
            return "it is sensitive; name it in the site's forecast.sensitiveFeatures to use it";
        }

        if (FreeText().IsMatch(name))
        {
            return "free text may identify a person; list it in the site's forecast.features to use it";
        }

        return null;
    }

    // Any name is a person's unless the header says whose else it is.
    private static bool IsNameOfAPerson(string words) => AnyName().IsMatch(words) && !NameOfAThing().IsMatch(words);

    private static bool IsAmong(IEnumerable<string>? headers, string name) =>
        headers is not null && headers.Any(header => Columns.NameOf(header) == name);

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})")]
    private static partial Regex AnyHump();

    [GeneratedRegex(@"name|(^|_)nm(_|$)")]
    private static partial Regex AnyName();

    [GeneratedRegex(
        @"diagnos|dx|procedure|operation|opname|surgery|drug|medicat"
            + @"|special|depart|service|ward|unit|theatre|clinic|test|device|implant"
    )]
    private static partial Regex NameOfAThing();

    [GeneratedRegex(
        """
            ^(name|patient|pt|person|initials|city|town|street|contact|gp)$
            | (^|_)(
                (patient|pat|pt|first|last|full|given|family|middle|maiden|preferred|legal
                  |contact|parent|guardian|carer|gp|sur|fore|nick)_?names?
              | name_of_(the_)?patient | vorname | nachname | geburtsdatum
              | \w*dob | d_o_b | birth_?(date|day|dt)\w* | bdate | date_?of_?birth | born
              | \w*phone\w* | tel | mobile | fax | e_?mail\w* | contact_(no|number|details) | next_of_kin | nok
              | address\w* | addr | post_?code | postal_?code | zip(_?code)?
              | \w*mrn | \w*ssn | nhs | nhs(no|number) | nhi | passport | social_security | medical_record
              | (patient|pat|pt|subject|person|national|hospital|hosp
                  |chi|medicare|insurance|member|policy|account|citizen)_?(id|no|nr|num|number|identifier)
            )(_|$)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Identifying();

    [GeneratedRegex(
        @"(^|_)(ethnic\w*|race|racial|language|interpreter|insur\w*|pay[eo]r|religio\w*"
            + @"|nationality|citizenship|marital|income|deprivation|sexual\w*|country)(_|$)"
    )]
    private static partial Regex Sensitive();

    [GeneratedRegex(@"(^|_)(notes?|comments?|remarks?)(_|$)")]
    private static partial Regex FreeText();
}
