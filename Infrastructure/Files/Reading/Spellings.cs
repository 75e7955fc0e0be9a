using System.Text.RegularExpressions;
using SurgSched.Domain.Sites;

namespace SurgSched.Infrastructure.Files.Reading;

/// <summary>From worst to best. A bare "id" may be a row number, so a usual spelling beats it.</summary>
internal enum Likeness
{
    /// <summary>As some hospital system names it. An extract often has several, and their values must fit.</summary>
    OfASystem,
    BareId,
    Usual,
    OurName,
}

/// <param name="Order">Among a system's names for a column, the lowest is taken.</param>
internal sealed record Spelling(Column Column, Likeness Likeness, int Order = 0);

/// <summary>
/// The headers that mean one of our columns. A plain "LOS", "discharge date" or "admission date" is absent on purpose:
/// it usually means the hospital, not the unit. So is a referral date, which is long before listing.
/// </summary>
internal static partial class Spellings
{
    private const string Units = "icu unit itu hdu picu cicu criticalcare cc";

    // The first is ours.
    private static readonly Dictionary<Column, string> Usual = new()
    {
        [Column.Case] =
            "case caseid caseno casenr casenumber casenum caseref casereference listingid waitlistid bookingid "
            + "operationid surgeryid",
        [Column.Procedure] =
            "procedure procedurename proceduredescription plannedprocedure primaryprocedure intendedprocedure "
            + "operation operationname opname surgery",
        [Column.Surgeon] =
            "surgeon surgeonid surgeonname consultant consultantname consultantsurgeon primarysurgeon leadsurgeon "
            + "operatingsurgeon attending",
        [Column.ListedOn] =
            "listedon listed datelisted listeddate listingdate listdate dateadded addedon dateonlist "
            + "dateaddedtolist waitlistdate decisiontoadmit",
        [Column.Hours] =
            "hours hrs minutes mins duration estimatedduration expectedduration plannedduration surgeryduration "
            + "operationduration caseduration theatretime ortime operatingtime theatrehours theatreminutes "
            + "theatremins theatrehrs theatremin orhours orminutes ormins orhrs ormin",
        [Column.LongCase] = "longcase islongcase allday alldaycase",
        [Column.Status] = "status casestatus bookingstatus",
        [Column.SurgeryDate] =
            "surgerydate dateofsurgery operationdate dateofoperation opdate proceduredate bookeddate bookedfor "
            + "scheduleddate tcidate tci",
        [Column.Earliest] = "earliest earliestdate readyfrom readydate availablefrom",
        [Column.DueBy] = "dueby duedate due targetdate breachdate deadline",
        [Column.Priority] = "priority clinicalpriority urgency",
        [Column.Unavailable] = "unavailable unavailabledates datesunavailable unavailability",
        [Column.UnavailableFrom] = "unavailablefrom",
        [Column.UnavailableTo] = "unavailableto",
        [Column.ExpectedStay] = "expectedstay expectedicustay expectediculos expectedicudays estimatedicustay",
        [Column.StayDays] =
            "staydays iculos icudays icustay iculengthofstay losicu daysinicu unitdays daysinunit criticalcaredays",
        [Column.EnteredUnitOn] = "entereduniton",
        [Column.LeftUnitOn] = "leftuniton leftunit lefticu lefticuon icudischargedate icudischarge icuout",
        [Column.Emergency] = "emergency isemergency",
        [Column.OriginalDate] = "originaldate originalsurgerydate firstbookeddate",
        [Column.ShortNotice] = "shortnotice availableatshortnotice shortnoticeavailable acceptsshortnotice",
    };

    // The names of NHS waiting lists and of Epic, among others. The likeliest come first.
    private static readonly Dictionary<Column, string> OfSystems = new()
    {
        [Column.Case] =
            "orcaseid surgicalcaseepicid surgicalcaseid surgicalcasekey logid orlogid lognumber waitinglistentryid "
            + "waitinglistid wlentryid wlid ealentrynumber entryid entryno entrynumber patientpathwayidentifier "
            + "patientpathwayid pathwayid pathwayidentifier ppid",
        [Column.Procedure] =
            "primaryprocedurename primaryproceduredescription intendedproceduredescription proposedprocedure "
            + "plannedproceduredescription scheduledprocedure procedureperformed performedprocedure proceduredesc "
            + "operationdescription procedures procname procdisplayname procplanned procperformed opcsdescription "
            + "proposedprocedureopcscode intendedprocedurecode primaryprocedurecode procedurecode opcscode opcs "
            + "proc orproc",
        [Column.Surgeon] =
            "primarysurgeonname leadsurgeonname responsibleconsultant listingconsultant consultantincharge surgeons "
            + "primaryphysician clinician careprofessional consultantcode surgeoncode primarysurgeonid primaryphysid "
            + "primaryphysicianid careprofessionalcode",
        [Column.ListedOn] =
            "originaldecidedtoadmitdate decidedtoadmitdate decisiontoadmitdate dateofdecisiontoadmit decidedtoadmit "
            + "dtadate dta placedonwaitinglistdate dateonwaitinglist dateaddedtowaitinglist addedtowaitinglistdate "
            + "addedtolist waitingliststartdate waitinglistdate onlistdate wldate addeddate caserequestdate adddate "
            + "caserequesteddate casecreateddate requestdate daterequested",
        [Column.Hours] =
            "totaltimeneeded bookedtime bookedduration scheduledduration estimatedtheatretime estimatedtime "
            + "plannedtime procedureduration estimatedprocedureduration estduration caselength scheduledlength "
            + "estimatedlength bookedminutes scheduledminutes estimatedminutes plannedminutes estimatedhours",
        [Column.Status] =
            "waitingliststatus waitliststatus wlstatus entrystatus liststatus ptlstatus schedulingstatus "
            + "schedulestatus schedstatus schedstatusname schedstatusc orstatus surgerystatus logstatus currentstatus",
        [Column.SurgeryDate] =
            "dateofprocedure scheduledsurgerydate plannedsurgerydate surgdate casedate theatredate tocomeindate "
            + "offeredforadmissiondate scheduledstartdate",
        [Column.Earliest] = "earliestclinicallyappropriatedate readyforcaredate readyforsurgerydate notbefore",
        [Column.DueBy] =
            "targetdeadline treatbydate treatby admitbydate mustbedoneby targettreatmentdate guaranteedadmissiondate "
            + "guaranteedate rttbreachdate rtttargetdate 18weekbreachdate",
        [Column.Priority] =
            "procedureprioritycode procedurepriority prioritycode clinicalprioritycode pcode surgicalpriority "
            + "rcspriority prioritylevel prioritycategory urgencycategory clinicalurgency",
        [Column.StayDays] = ForEachUnit("{0}los {0}lengthofstay {0}stay {0}days {0}nights {0}hours {0}minutes los{0}"),
        [Column.EnteredUnitOn] = ForEachUnit(
            "{0}admissiondate {0}admitdate {0}indate {0}in {0}startdate entered{0} {0}admission {0}admit {0}entrydate"
        ),
        [Column.LeftUnitOn] = ForEachUnit("{0}dischargedate {0}outdate {0}out {0}enddate {0}discharge {0}exitdate"),
        [Column.Emergency] =
            "emergencyflag emergencycase emergencyyn emergent emop nonelective electiveemergency electiveoremergency "
            + "operativeurgency caseclass caseclassification classification ncepod admissiontype admissionmethod "
            + "admissionmethodcode admimeth admissionmethodcodehospitalproviderspell casetype",
        [Column.ShortNotice] = "shortnoticeflag shortnoticeyn shortnoticeindicator shortnoticeok",
    };

    private static readonly Dictionary<string, Spelling> Known = Index();

    public static Spelling? Of(string header)
    {
        var text = Columns.Squeezed(header);
        return Known.GetValueOrDefault(text) ?? WithoutUnit(text) ?? AsDate(text) ?? AsName(text) ?? AsPhrase(text);
    }

    public static bool IsDate(Column column) =>
        column
            is Column.ListedOn
                or Column.SurgeryDate
                or Column.Earliest
                or Column.DueBy
                or Column.EnteredUnitOn
                or Column.LeftUnitOn
                or Column.OriginalDate
                or Column.UnavailableFrom
                or Column.UnavailableTo;

    public static bool TellsOfAbsence(string header) => Absence().IsMatch(Columns.Squeezed(header));

    private static Spelling? WithoutUnit(string text)
    {
        // No operation is counted in days.
        var mayBeHours = !DaysAtEnd().IsMatch(text);
        bool IsLength(Spelling? found) =>
            found?.Column is Column.StayDays or Column.ExpectedStay || (found?.Column == Column.Hours && mayBeHours);

        var bare = UnitAtEnd().Matches(text).Select(unit => Known.GetValueOrDefault(text[..unit.Index]));
        return bare.FirstOrDefault(IsLength) is { } spelling
            ? spelling with
            {
                Likeness = spelling.Likeness == Likeness.OurName ? Likeness.Usual : spelling.Likeness,
            }
            : null;
    }

    private static Spelling? AsDate(string text) =>
        Known.GetValueOrDefault(DateAtEnd().Replace(text, "date")) is { } spelling && IsDate(spelling.Column)
            ? spelling with
            {
                Likeness = Likeness.OfASystem,
                Order = spelling.Order + 1,
            }
            : null;

    // Epic adds _NM or _NAME to the column that spells out a code.
    private static Spelling? AsName(string text) =>
        Known.GetValueOrDefault(NameAtEnd().Replace(text, "")) is { } spelling
        && spelling.Column is Column.Procedure or Column.Surgeon or Column.Status or Column.Priority or Column.Emergency
            ? spelling with
            {
                Likeness = Likeness.OfASystem,
            }
            : null;

    // These are worded in too many ways to list.
    private static Spelling? AsPhrase(string text)
    {
        if (PlacedOnList().IsMatch(text))
        {
            return Known["placedonwaitinglistdate"];
        }

        var end = TellsOfAbsence(text) ? Filler().Replace(Absence().Replace(text, ""), "") : "";
        return end switch
        {
            "from" or "start" or "starts" or "begin" or "first" => new(Column.UnavailableFrom, Likeness.OfASystem),
            "to" or "until" or "till" or "end" or "ends" or "last" => new(Column.UnavailableTo, Likeness.OfASystem),
            _ => null,
        };
    }

    private static string ForEachUnit(string patterns) =>
        string.Join(' ', Units.Split(' ').Select(unit => patterns.Replace("{0}", unit, StringComparison.Ordinal)));

    private static Dictionary<string, Spelling> Index()
    {
        Dictionary<string, Spelling> known = [];
        foreach (var (column, spellings) in Usual)
        {
            foreach (var (index, text) in spellings.Split(' ').Index())
            {
                known.Add(text, new Spelling(column, index == 0 ? Likeness.OurName : Likeness.Usual));
            }
        }

        foreach (var text in (string[])["id", "ref", "reference"])
        {
            known.Add(text, new Spelling(Column.Case, Likeness.BareId));
        }

        foreach (var (column, spellings) in OfSystems)
        {
            foreach (var (index, text) in spellings.Split(' ').Index())
            {
                known.TryAdd(text, new Spelling(column, Likeness.OfASystem, index));
            }
        }

        return known;
    }

    // Every place at which a unit could start, since "icustaydays" and "durationhhmm" can each be cut in several.
    [GeneratedRegex(@"(?=(in)?(hours|hrs|hr|h|hmm|hhmm|minutes|mins|min|days|d|nights)\z)")]
    private static partial Regex UnitAtEnd();

    [GeneratedRegex(@"(days|d|nights)\z")]
    private static partial Regex DaysAtEnd();

    [GeneratedRegex(
        @"\A(?=.*(date|dt|placed|added))(date|dt|patient|first|placed|added|put|entered|joined|of|on|to|the)+"
            + @"(elective|surgical|waiting|wait)*(list|listed|listing|wl)(entry|on|date|dt|dttm|time)*\z"
    )]
    private static partial Regex PlacedOnList();

    [GeneratedRegex("(un|not|non)avail(able|ability)?|away|holidays?|vacation|absen(ce|t)")]
    private static partial Regex Absence();

    [GeneratedRegex(@"patient|period|date(time)?|day|dttm|dt|pt|of|on|1\z")]
    private static partial Regex Filler();

    [GeneratedRegex(@"(datetime|datekey|dttm|dtm|dts?|instant|timestamp|time)\z")]
    private static partial Regex DateAtEnd();

    [GeneratedRegex(@"(nm|nmwid|name|desc|description|text)\z")]
    private static partial Regex NameAtEnd();
}
