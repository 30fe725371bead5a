using Comptime.Engine.Discover;

namespace Comptime.Engine.Rounds;

/// <summary>The uses whose attached macros have run. Their attributes stay, so each round finds them.</summary>
sealed class AttachLog
{
    readonly HashSet<string> identities = [];

    public int RoundCount { get; private set; }

    /// <summary>How many uses the last round had.</summary>
    public int LastRoundSize { get; private set; }

    public bool Has(Site site) => site is AttachSite use && identities.Contains(use.Identity);

    public void AddRound(List<AttachSite> uses)
    {
        identities.UnionWith(uses.Select(use => use.Identity));
        RoundCount++;
        LastRoundSize = uses.Count;
    }
}
