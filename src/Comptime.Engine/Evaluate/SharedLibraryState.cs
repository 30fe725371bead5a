using Comptime.Engine.Calls;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>Finds the libraries in whose static state one call could leave something for another.</summary>
static class SharedLibraryState
{
    /// <returns>For each call, those of its libraries.</returns>
    public static List<string[]> ByItem(List<WorkItem> items, RuntimeLibraries libraries)
    {
        var librariesByItem = items.ConvertAll(item => libraries.WithDependencies(item.Reach.Libraries));
        var usersByLibrary = items
            .Index()
            .SelectMany(pair => librariesByItem[pair.Index].Select(library => (Library: library, User: pair.Item)))
            .ToLookup(use => use.Library, use => use.User);
        var usedByLibraries = usersByLibrary.SelectMany(users => libraries.DependenciesOf(users.Key)).ToHashSet();

        // A library with one user has nobody to share with, so its code need not be read.
        var shared = new HashSet<string>();
        foreach (var users in usersByLibrary.Where(users => users.Count() > 1))
        {
            if (CanCarryData(libraries.StateUseOf(users.Key), users, usedByLibraries.Contains(users.Key)))
            {
                shared.Add(users.Key);
            }
        }

        return librariesByItem.ConvertAll(used => Array.FindAll(used, shared.Contains));
    }

    static bool CanCarryData(StaticStateUse use, IEnumerable<WorkItem> users, bool isUsedByOtherLibrary)
    {
        if (use.IsChangedByLibrary)
        {
            return true;
        }

        if (use.OpenMembers.Length == 0)
        {
            return false;
        }

        // Another library may use any open member. The project uses only those that it names.
        return isUsedByOtherLibrary || NamesIn(users).Intersect(use.OpenMembers).Any();
    }

    /// <summary>Every word in the code of some calls. Strings count too, since reflection uses them.</summary>
    static IEnumerable<string> NamesIn(IEnumerable<WorkItem> items)
    {
        var units = items.SelectMany(item => item.Reach.Units).Distinct();
        var code = units.SelectMany(SliceUnits.OwnCode).Concat(items.Select(item => item.Entry.Site.Node));
        return code.SelectMany(node => node.DescendantTokens()).Select(token => token.ValueText);
    }
}
