using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Waitlist;

/// <summary>Decides which of a hospital's own columns may be stored as features.</summary>
internal static partial class FeaturePolicy
{
    public const string NameItToKeepIt = "list it in the site's forecast.features to use it";
    public const string TellsOfAnEnding = "it tells of a removal, a suspension or a death, which is never a feature";

    /// <summary>Whether the site may store a feature of this name, as far as the name can tell.</summary>
    public static bool Keeps(Site site, string name) =>
        !IsAmong(site.Files.Ignore, name)
        && !IsAmong(site.Files.Waitlist?.Ignore, name)
        && ReasonToDrop(name, site.Forecast) is null;

    /// <summary>Whether the site has asked for the column, which is then kept whatever its values look like.</summary>
    public static bool IsNamed(ForecastSettings settings, string name) =>
        IsAmong(settings.Features, name) || IsAmong(settings.SensitiveFeatures, name);

    /// <summary>Whether the header says that it is of a patient's name, number, address or the like.</summary>
    public static bool Identifies(string header)
    {
        var words = Columns.WordsOf(header);
        return Identifying().IsMatch(Columns.NameOf(header)) || Identifying().IsMatch(words) || IsNameOfAPerson(words);
    }

    /// <returns>Why the column is dropped, or null if it is kept.</returns>
    public static string? ReasonToDrop(string header, ForecastSettings settings)
    {
        var name = Columns.NameOf(header);

        // "PatientDOB" is one word as a name, and two here.
        var words = Columns.WordsOf(header);
        if (Identifies(header))
        {
            return "it identifies a person";
        }

        if (EndingHeader.Of(header) is { IsPlain: true })
        {
            return TellsOfAnEnding;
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

        if (FreeText().IsMatch(words) && !ClinicalReason().IsMatch(words))
        {
            return $"free text may identify a person; {NameItToKeepIt}";
        }

        var isReference = Reference().IsMatch(words) && !IsOfAThing(words);
        var mayIdentify = isReference || IsNameOfNoThing(words) || OtherPerson().IsMatch(words);
        return mayIdentify ? $"it may identify a person; {NameItToKeepIt}" : null;
    }

    /// <summary>Whether the header is of diagnoses, places or the like, which are no one's.</summary>
    /// <remarks>A header is of whatever its last word is, so a "Ward attender" is not a ward.</remarks>
    public static bool IsOfAThing(string header) => Thing().IsMatch(Columns.WordsOf(header));

    /// <summary>Whether the header tells of what is known only after surgery, as far as a header can.</summary>
    public static bool IsKnownOnlyAfterwards(string name) => Afterwards().IsMatch(name) && !Before().IsMatch(name);

    private static bool IsNameOfAPerson(string words) => IsNameOfNoThing(words) && Person().IsMatch(words);

    // Any name may be a person's unless the header says whose else it is.
    private static bool IsNameOfNoThing(string words) =>
        AnyName().IsMatch(words) && !IsOfAThing(words) && !NameOfACategory().IsMatch(words);

    private static bool IsAmong(IEnumerable<string>? headers, string name) =>
        headers is not null && headers.Any(header => Columns.Squeezed(header) == Columns.Squeezed(name));

    [GeneratedRegex(@"name|(^|_)nm(_|$)")]
    private static partial Regex AnyName();

    // A name that is run into another word is such as "lname".
    [GeneratedRegex(
        @"[^_]name|(^|_)(patient|pat|pt|person|client|customer|child|kin|first|last|full|given|family|[fl])(_|$)"
    )]
    private static partial Regex Person();

    // Epic spells out the code in X_C under X_C_NAME.
    [GeneratedRegex(
        @"(^|_)(c|sex|gender|laterality|side|status|type|rating|grade|stage|level|score|method|approach|position"
            + @"|an(a?esthesia|a?esthetic)|priority|urgency|severity|unit)_?(name|nm)(_pri|_?[0-9]+)?$"
    )]
    private static partial Regex NameOfACategory();

    [GeneratedRegex(
        """
            ( diagnos[ei]s | dx | procedures? | operations? | drugs? | medications? | indications? | comorbidit(y|ies)
              | pathology | speciali?ty | department | treatment_function
              | (^|_)(op | proc | (?<!gp_)surgery | service | theatre | clinic | test | device | implant | ward | room
                | icd | opcs | cpt | snomed | hrg | drg | ecg | asa | pmhx? | medical_history | problems? | conditions?
                | (admission|admit|referral)_(reason|source|type|method) | reason_for_(admission|referral|surgery)
                | destination | class | category)
            )
            (_?(name|nm|c|code|cm|ct|desc|description|type|group|list|pri|primary|id|key|no|number|[0-9]))*
            (_(at|on)_[a-z]+)?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Thing();

    [GeneratedRegex(
        """
            ^(name|patient|pt|person|initials|city|town|street|contact|gp|nom|nombre|nome|rut|chi|ur)$
            | ^(first|last|family|given|middle|preferred|client|suburb)$
            | (^|_)(
                (patient|pat|pt|first|last|full|given|family|middle|maiden|preferred|legal
                  |contact|parent|guardian|carer|gp|sur|fore|nick)_?names?
              | name_of_(the_)?patient | known_?as | goes_by | alias(es)? | aka | vorname | nachname | geburtsdatum
              | \w*naam | prenom | prénom | apellidos? | cognome | sobrenome | paciente | geboortedatum
              | (date|fecha|data)_d[ei]_(naissance|nacimiento|nascimento|nascita) | telefo\w+ | adres\w*
              | urn | csn | crn | hcn | phn | empi | mpi | nino | bsn | cpf | dni | nir | pesel | personnummer | ohip
              | (patient|pat|pt)_?(details?|info\w*|label|banner|initials|(durable_?)?key|ref|code|demographics)
              | health_?card | (ur|pas|record|chart|case_?note|folder|file)_?(id|no|nr|num|number)
              | \w*dob | d_o_b | birth_?(date|day|dt)\w* | bdate | date_?of_?birth | born
              | \w*phone\w* | (tel|mob|mobile)[0-9]* | fax | e_?mail\w* | contact_(no|number|details) | next_of_kin | nok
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

    [GeneratedRegex(
        @"(^|_)(notes?|comments?|remarks?|details|narrative|memo|(free)?text|info(rmation)?|summary"
            + @"|instructions|reason)[0-9]*(_|$)"
    )]
    private static partial Regex FreeText();

    [GeneratedRegex(@"(admission|admit|referral|surgery)_reason|reason_for_(admission|referral|surgery)")]
    private static partial Regex ClinicalReason();

    [GeneratedRegex(
        @"(^|_)(id|uid|guid|uuid|key|ref|reference|identifier)$|(?<!yes|_or|_y)_(no|nr|num|number)$|^p_?code$"
    )]
    private static partial Regex Reference();

    [GeneratedRegex(
        @"(^|_)(an(a?esthetist|a?esthesiologist)|nurse|doctor|physician|referrer|clerk|secretary|user"
            + @"|(booked|listed|added|entered|created|updated|referred)_by)(_name|$)"
    )]
    private static partial Regex OtherPerson();

    [GeneratedRegex(
        @"(^|_)(los|length_of_stay|stay|discharg\w*|disposition|destination|outcome|complications?|readmi\w*"
            + @"|post_?op\w*|intra_?op\w*|actual|(icu|itu|hospital|bed)_days|saps\w*|sofa|apache\w*|vasopressors?"
            + @"|\w*ventilat\w*|bypass_time|blood_loss)(_|$)"
    )]
    private static partial Regex Afterwards();

    [GeneratedRegex(@"(^|_)(pre|pre_?op|prev\w*|prior|expected|planned|intended|predicted|estimated)(_|$)")]
    private static partial Regex Before();
}
