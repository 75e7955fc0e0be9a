using SurgSched.Domain.Sites;

namespace SurgSched.Domain.Imports;

/// <summary>A site's rules for one kind of file, apart from those for both.</summary>
internal static class RulesByKind
{
    public static FileRules For(this FileSettings files, FileKind kind) =>
        (kind == FileKind.History ? files.History : files.Waitlist) ?? new FileRules();

    public static Site WithRules(this Site site, FileKind kind, FileRules rules)
    {
        var kept = rules == new FileRules() ? null : rules;
        var files = kind == FileKind.History ? site.Files with { History = kept } : site.Files with { Waitlist = kept };
        return site with { Files = files };
    }
}
