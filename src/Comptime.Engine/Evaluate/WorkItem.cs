using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>One call to run, which stands for all the calls that are equal to it.</summary>
/// <param name="Key">A hash of the call, of all that it reaches and of the settings that could change it.</param>
/// <param name="Entry">The code that makes the call.</param>
/// <param name="Reach">All of the project that the call can run or see.</param>
/// <param name="EnclosingTypes">The types around the call, whose private members may rebuild its value.</param>
sealed record WorkItem(string Key, SliceEntry Entry, ReachableCode Reach, string[] EnclosingTypes)
{
    /// <summary>For a call that must see its type half initialized, how far. Otherwise null.</summary>
    public InitializationPoint? Point { get; init; }

    /// <summary>The same for equal calls.</summary>
    public string CallId => (Entry.Meaning ?? Key) + Point?.Identity;

    /// <summary>The static fields whose objects keep their identity in its value.</summary>
    public StaticHolder[] Holders { get; private init; } = [];

    /// <summary>
    /// Sets the holders, and adds them to the key: code that the call does not reach can change which they are.
    /// </summary>
    public WorkItem WithHolders(StaticHolder[] holders)
    {
        if (holders.SequenceEqual(Holders))
        {
            return this;
        }

        var key = ContentHash.Of([Key, .. holders.Select(holder => $"{holder.Type}.{holder.Name}")]);
        return this with { Key = key, Holders = holders };
    }
}
