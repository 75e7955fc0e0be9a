using SurgSched.Domain;
using SurgSched.Domain.Sites;

namespace SurgSched.Tests.Files;

public sealed class IdentifiersTests
{
    private static readonly string[] Given = "Ann Bob Cy Dee Ed Flo Gus Hal Ivy Jo Kim Lou Max Ned Oz Pam".Split(' ');
    private static readonly string[] Family =
        "Smith Jones Patel Khan Brown Lee Wong Diaz Novak Evans Clark Hall Ward King Cox Fox Gray Hunt Shaw Webb".Split(
            ' '
        );

    private readonly SeededRandom random = new(1);

    [Fact]
    public void No_identifier_of_the_extract_is_kept()
    {
        var file = Sample.Extract("identifiers-kept.csv");

        Assert.Equal("0", file.Each(c => c.Features.Count));
        Assert.Equal(19, file.Dropped.Count);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(60)]
    [InlineData(400)]
    public void Columns_are_dropped_by_their_values_whatever_their_headers(int rows)
    {
        Dictionary<string, Func<string>> columns = new()
        {
            ["a"] = () => Digits(7),
            ["b"] = () => Digits(5),
            ["c"] = () => $"RX{Digits(5)}",
            ["d"] = () => $"{Digits(3)} {Digits(3)} {Digits(4)}",
            ["e"] = () => $"{Digits(3)}.{Digits(3)}.{Digits(3)}",
            ["f"] = () => $"+4477{Digits(8)}",
            ["g"] = () => $"{Digits(4)}x{Digits(2)}",
            ["h"] = () => $"{1 + random.Next(28)}/3/19{Digits(2)}",
            ["i"] = Name,
            ["j"] = () => Name().ToLowerInvariant(),
            ["k"] = () => $"ring {Name()} about the bloods next week",
            ["Lab"] = () => Digits(7),
            ["Theatre Ref"] = () => Digits(7),
            ["Ward Contact"] = () => $"07700 {Digits(6)}",
            ["Day Contact"] = () => $"07700{Digits(6)}",
            ["Clinic Patient"] = Name,
            ["Ward Attender"] = Name,
            ["Surgery Contact Person"] = Name,
            ["Clinical Picture"] = () => $"Mr {Name()} has severe AS",
            ["Diagnosis"] = () => $"AS NHS {Digits(3)} {Digits(3)} {Digits(4)}",
            ["Special Requirements"] = () => $"ring daughter {Given[0]}",
            ["Clinical Background"] = () => "lives at 87 Mill Road",
            ["Pathology Accession"] = () => $"H26-{Digits(5)}",
            ["Theatre Barcode"] = () => $"T{Digits(7)}",
            ["Device"] = () => $"PJN{Digits(6)}",
            ["First"] = () => Given[0],
            ["Known As"] = () => Given[0],
            ["Sname"] = () => Family[0],
            ["Spouse Name"] = () => Family[0],
        };

        var file = Sample.Text(Csv(columns, rows));

        Assert.Equal((rows, ""), (file.Rows.Count, string.Join(' ', file.Features)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(400)]
    public void Measurements_and_categories_are_kept_though_they_all_differ(int rows)
    {
        string[] diagnoses = ["Aortic Stenosis", "Mitral Regurgitation", "Coronary Artery Disease"];
        Dictionary<string, Func<string>> columns = new()
        {
            ["age"] = () => $"{30 + random.Next(60)}",
            ["euroscore"] = () => $"{random.Next(20)}.{Digits(8)}",
            ["bp"] = () => $"1{Digits(2)}/{Digits(2)}",
            ["lvef"] = () => $"{Digits(2)}%",
            ["platelets"] = () => Digits(6),
            ["days_waiting"] = () => Digits(3),
            ["fev1"] = () => $"{1000 + random.Next(3000)}",
            ["tumour_size"] = () => $"{Digits(2)} x {Digits(2)} mm",
            ["diabetes_y_no"] = () => "Y",
            ["sex_name"] = () => "Male",
            ["smoking_status_name"] = () => "Former",
            ["laterality_nm"] = () => "Left",
            ["anesthesia_type_name"] = () => "General",
            ["icd10"] = () => $"I{Digits(2)}.{Digits(1)}",
            ["diagnosis"] = () => diagnoses[random.Next(diagnoses.Length)],
        };

        Assert.Equal(columns.Keys, Sample.Text(Csv(columns, rows)).Features);
    }

    [Fact]
    public void A_column_that_the_site_names_is_kept_whatever_its_values()
    {
        var site = Sample.Site with { Forecast = new ForecastSettings { Features = ["assay"] } };
        var csv = Csv(new() { ["assay"] = () => Digits(7) }, rows: 40);

        Assert.Empty(Sample.Text(csv).Features);
        Assert.Equal(["assay"], Sample.Text(csv, Sample.Options with { Site = site }).Features);
    }

    [Fact]
    public void A_few_remarks_that_all_differ_are_dropped()
    {
        var row = 0;
        var csv = Csv(new() { ["Theatre Alert"] = () => ++row % 15 == 0 ? $"{Name()} is deaf" : "" }, rows: 60);

        Assert.Empty(Sample.Text(csv).Features);
    }

    [Fact]
    public void Lists_of_recurring_terms_are_kept_and_names_or_row_numbers_are_not()
    {
        string[] terms = ["AF", "DM", "COPD", "CKD", "HTN", "PVD", "CVA"];
        string Term() => terms[random.Next(terms.Length)];
        var number = 0;
        Dictionary<string, Func<string>> columns = new()
        {
            ["background"] = () => $"\"{Term()}, {Term()}, {Term()}\"",
            ["a"] = () => $"\"{Name().Replace(" ", ", ")}\"",
            ["b"] = () => $"{++number}",
        };

        Assert.Equal(["background"], Sample.Text(Csv(columns, rows: 60)).Features);
    }

    [Fact]
    public void A_site_can_keep_the_name_of_an_unknown_thing_but_never_a_patients()
    {
        var site = Sample.Site with { Forecast = new ForecastSettings { Features = ["valve_name", "client_name"] } };
        var csv = Csv(new() { ["Valve Name"] = () => "Mitral", ["Client Name"] = Name }, rows: 2);

        Assert.Equal(["valve_name"], Sample.Text(csv, Sample.Options with { Site = site }).Features);
    }

    private static string Csv(Dictionary<string, Func<string>> columns, int rows)
    {
        string Row(int number) => $"W{number},V,quill,{string.Join(',', columns.Values.Select(next => next()))}\n";

        var header = $"case,procedure,surgeon,{string.Join(',', columns.Keys)}\n";
        return header + string.Concat(Enumerable.Range(0, rows).Select(Row));
    }

    private string Digits(int count) => string.Concat(Enumerable.Range(0, count).Select(_ => 1 + random.Next(9)));

    private string Name() => $"{Given[random.Next(Given.Length)]} {Family[random.Next(Family.Length)]}";
}
