using System.Security.Cryptography;
using System.Text;
using Azure.Data.Tables;
using SurgSched.Domain;
using SurgSched.Domain.Ledgers;
using SurgSched.Domain.Waitlist;

namespace SurgSched.Infrastructure.Storage;

/// <summary>Where things are in a site's partition.</summary>
internal static class RowLayout
{
    /// <summary>The partition that lists the sites. No site id starts with an underscore.</summary>
    public const string Directory = "_sites";

    public const string Head = "head";
    public const string Site = "site";

    /// <summary>Open cases, and a copy of each closed one that needs a person, so that one query reads both.</summary>
    public const string Open = "open-";
    public const string Closed = "closed-";
    public const string Id = "id-";
    public const string Patient = "patient-";
    public const string Run = "run-";
    public const string Backtest = "backtest-";

    /// <summary>Audit events that have not been copied to blobs yet.</summary>
    public const string Event = "event-";

    /// <summary>
    /// Leads from a closed case's id to its key. Hashed, since a row key cannot hold the / # ? that ids do.
    /// </summary>
    public static string ClosedId(string id) =>
        Id + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(id)));

    public static TableEntity Listing(string site) => Row.Of(site, site).ToEntity(Directory);

    public static IEnumerable<Row> RowsOf(Change change)
    {
        // A transaction may write a row only once, and two cases that formats 1 and 2 let share an id share a row.
        var written = change.Cases.SelectMany(c => RowsOf(c.After)).DistinctBy(row => row.Key).ToList();
        var keysBefore = change.Cases.SelectMany(c => RowsOf(c.Before)).Select(row => row.Key);
        var vacated = keysBefore.Except(written.Select(row => row.Key));
        var expired = change
            .ExpiredRuns.Select(id => Run + id)
            .Concat(change.ExpiredBacktests.Select(id => Backtest + id));
        List<Row> rows = [.. written, .. vacated.Concat(expired).Select(key => new Row(key, null))];
        foreach (var (hash, patient) in change.Patients)
        {
            rows.Add(patient is null ? new Row(Patient + hash, null) : Row.Of(Patient + hash, patient));
        }

        if (change.Site is { } site)
        {
            rows.Add(Row.Of(Site, site));
        }

        if (change.Run is { } run)
        {
            rows.Add(Row.Of(Run + run.Id, run));
        }

        if (change.Backtest is { } backtest)
        {
            rows.Add(Row.Of(Backtest + backtest.Id, backtest));
        }

        return rows;
    }

    private static IEnumerable<Row> RowsOf(Case? c)
    {
        if (c is null)
        {
            yield break;
        }

        if (SiteState.Holds(c))
        {
            yield return Row.Of(Open + c.Key, c);
        }

        if (!c.IsOpen)
        {
            yield return Row.Of(Closed + c.Key, c) with
            {
                LeftOn = c.LeftUnitOn?.Iso(),
            };
        }

        if (c is { IsOpen: false, Provenance: not { Superseded: true } })
        {
            yield return Row.Of(ClosedId(c.Id), c.Key);
        }
    }
}
