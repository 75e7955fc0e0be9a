using SurgSched.Domain;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Tests.Imports;

/// <summary>One operation as it truly is, and as the hospital's own system has it.</summary>
internal sealed class Patient(Case listed, int stay)
{
    /// <summary>The latest decision, whoever took it, and whatever has happened since.</summary>
    public Case Truth { get; set; } = listed;

    public Case InSystem { get; set; } = listed;

    /// <summary>
    /// As the last good file had it. What is done and undone between two files, no record could show.
    /// </summary>
    public Case? LastSent { get; set; }

    public int Stay => stay;

    /// <summary>When a clerk will copy what was decided here into the hospital's system.</summary>
    public DateOnly? CopiedOn { get; set; }

    /// <summary>The first night on which the file leaves it out.</summary>
    public DateOnly DroppedOn { get; set; } = DateOnly.MaxValue;

    /// <summary>A file has said in so many words that it was removed.</summary>
    public bool RemovalWasSent { get; set; }

    /// <summary>The hospital's system learns of it at once.</summary>
    public void Happen(Field field, Func<Case, Case> change)
    {
        Truth = change(Truth);
        InSystem = InSystem.With(field, Truth);
    }
}

/// <summary>A small hospital whose patients are listed, moved, operated on and removed by chance.</summary>
internal sealed class InventedHospital(Random random)
{
    private static readonly string?[] Priorities = [null, "routine", "soon", "urgent"];

    private int lastId = 1000;

    public List<Patient> Patients { get; } = [];

    public string? OtherPriority(Patient patient, string? recorded) =>
        Any([.. Priorities.Except([patient.Truth.Priority, patient.InSystem.Priority, recorded])]);

    public void Live(DateOnly today)
    {
        foreach (var patient in Patients.Where(patient => patient.Truth.IsOpen))
        {
            Live(patient, today);
        }

        foreach (var patient in Patients.Where(patient => patient.CopiedOn <= today))
        {
            patient.InSystem = patient.Truth;
            patient.CopiedOn = null;
        }

        while (Patients.Count < 20 || Chance(0.4))
        {
            List(today);
        }
    }

    /// <summary>Tonight's export, with the habits of real ones.</summary>
    public string File(DateOnly today)
    {
        var shown = Patients.Where(patient => today < patient.DroppedOn).ToArray();
        random.Shuffle(shown);
        var hasFloatIds = Chance(0.2);
        var rows = shown.Select(patient => Row(patient.InSystem, today, hasFloatIds));
        const string Header =
            "Case ID,Patient Details,Operation,Consultant,Date Listed,Priority,Target Date,Status,TCI Date,ICU LOS,"
            + "Removal Reason,Days Waiting,Version";
        return string.Join("\r\n", ["Waiting list", Header, .. rows, "", $"({shown.Length} rows affected)"]);
    }

    private static string Row(Case c, DateOnly today, bool hasFloatId)
    {
        var status = c switch
        {
            { Status: CaseStatus.Booked } => "TCI",
            { Status: CaseStatus.InUnit } => "In ICU",
            { Status: CaseStatus.Discharged } => "Completed",
            { Suspended: true } => "Suspended",
            _ => "Active",
        };
        object?[] cells =
        [
            hasFloatId ? $"{c.Id}.0" : c.Id,
            $"TESTER {c.Id}",
            c.Procedure,
            c.Surgeon,
            c.ListedOn?.Iso(),
            c.Priority,
            c.DueBy?.Iso() ?? "NULL",
            status,
            c.SurgeryDate?.Iso() ?? "1900-01-01",
            c.StayDays,
            c.Status == CaseStatus.Cancelled ? "Patient died" : "",
            today.DaysAfter(c.ListedOn!.Value),
            3,
        ];
        return string.Join(',', cells);
    }

    private void Live(Patient patient, DateOnly today)
    {
        var truth = patient.Truth;
        if (truth.Status == CaseStatus.InUnit)
        {
            if (truth.SurgeryDate!.Value.AddDays(patient.Stay) <= today)
            {
                Close(patient, today, truth with { Status = CaseStatus.Discharged, StayDays = patient.Stay });
            }
        }
        else if (truth.SurgeryDate <= today)
        {
            patient.Happen(Field.Status, c => c with { Status = CaseStatus.InUnit });
        }
        else if (Chance(0.006))
        {
            Close(patient, today, truth.Cancelled());
        }
        else if (Chance(0.01))
        {
            var priority = OtherPriority(patient, patient.LastSent?.Priority);
            patient.Happen(Field.Priority, c => c with { Priority = priority });
        }
        else if (Chance(0.01) && !truth.Suspended)
        {
            var date = today.AddDays(random.Next(3, 20));
            var isNews = date != patient.InSystem.SurgeryDate;
            patient.Happen(Field.Status, c => isNews ? c with { Status = CaseStatus.Booked, SurgeryDate = date } : c);
        }
        else if (truth.Status == CaseStatus.Waiting && patient.InSystem.SameStepAs(truth))
        {
            var turns = truth.Suspended ? patient.LastSent is { Suspended: true } && Chance(0.1) : Chance(0.005);
            patient.Happen(Field.Suspended, c => c with { Suspended = c.Suspended != turns });
        }
    }

    // Half of those who leave simply drop out of the file.
    private void Close(Patient patient, DateOnly today, Case closed)
    {
        patient.Happen(Field.Status, _ => closed);
        patient.DroppedOn = today.AddDays(Chance(0.5) ? 0 : random.Next(1, 30));
    }

    // Ids are patient numbers, so someone who needs a second operation comes back with the same one.
    private void List(DateOnly today)
    {
        var operations = Patients.GroupBy(patient => patient.Truth.Id);
        var over = operations.Where(all =>
            all.All(patient => !patient.Truth.IsOpen && patient.Truth.ListedOn < today.AddDays(-60))
        );
        var returning = over.Select(all => all.Key).ToArray();
        var listed = new Case
        {
            Id = returning.Length > 0 && Chance(0.1) ? Any(returning) : $"{++lastId}",
            Procedure = Any(["Valve", "Bypass"]),
            Surgeon = Any(["ada", "bo"]),
            Priority = Any(Priorities),
            ListedOn = today,
        };
        var emergency = listed with { Status = CaseStatus.InUnit, SurgeryDate = today };
        Patients.Add(
            new Patient(Chance(0.1) ? emergency : listed, Chance(0.1) ? random.Next(6, 25) : random.Next(1, 5))
        );
    }

    private bool Chance(double chance) => random.NextDouble() < chance;

    private T Any<T>(T[] items) => items[random.Next(items.Length)];
}
