using Comptime.Engine.Calls;
using Comptime.Protocol.Sandboxing;
using Mono.Cecil;
using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Tests.Harness;

/// <summary>Finds the members of a runtime that reach further than the call table says.</summary>
/// <param name="code">The runtime.</param>
/// <param name="reviewedCalls">The calls that do no harm, as <see cref="ReviewedCalls"/> lists them.</param>
sealed class CallAudit(FrameworkCode code, string reviewedCalls)
{
    /// <summary>The classes with which the framework works on one file.</summary>
    static readonly string[] FileAccess =
    [
        "File.OpenHandle",
        "FileStatus.",
        "FileStreamHelpers.",
        "FileSystem.",
        "FileSystemInfo.",
        "RandomAccess.",
        "SafeFileHandle.",
    ];

    readonly Rule[] rules = [.. Parse(reviewedCalls)];
    readonly Dictionary<(MethodDefinition, MethodDefinition), bool> verdicts = [];

    /// <returns>For each way out that is not reviewed, the calls that lead there from a trusted member.</returns>
    public List<string> FindRoutes()
    {
        var routes = new List<string>();
        foreach (var member in code.PublicMethods())
        {
            var effect = code.EffectOf(member);
            if (effect is Pure or Inspects or Machine or Preferences or Read or Exists or Attributes or List or Pack)
            {
                var exits = code.ExitsOf(member, (caller, callee) =>
                    Covers(effect, callee) || IsHarmless(caller, callee)
                );
                routes.AddRange(exits.Select(exit => exit.Route));
            }
        }

        return routes;
    }

    /// <summary>Whether what is recorded for an effect takes in what a method reads.</summary>
    bool Covers(CallEffect effect, MethodDefinition callee)
    {
        var calleeEffect = code.EffectOf(callee);
        if (calleeEffect == effect)
        {
            return true;
        }

        if (!effect.UsesFiles())
        {
            return false;
        }

        var name = FrameworkCode.NameOf(callee);
        var listsFolder = calleeEffect == List || name.StartsWith("FileSystemEnumera", StringComparison.Ordinal);
        if (listsFolder)
        {
            return effect is List or Pack;
        }

        return calleeEffect is Read or Open or Exists or Attributes
            || FileAccess.Any(start => name.StartsWith(start, StringComparison.Ordinal));
    }

    bool IsHarmless(MethodDefinition caller, MethodDefinition callee)
    {
        // A pure member is audited by itself, reflection has rules of its own, and a QCall stays in the runtime.
        if (IsPureOrReflection(callee) || callee.PInvokeInfo?.Module.Name == "QCall")
        {
            return true;
        }

        if (!verdicts.TryGetValue((caller, callee), out var isReviewed))
        {
            var callerName = FrameworkCode.NameOf(caller);
            var calleeName = FrameworkCode.NameOf(callee);
            isReviewed = rules.Any(rule => rule.Matches(callerName, calleeName));
            verdicts.Add((caller, callee), isReviewed);
        }

        return isReviewed;
    }

    bool IsPureOrReflection(MethodDefinition method)
    {
        var effect = code.EffectOf(method);
        if (effect is Pure or Inspects)
        {
            return true;
        }

        return effect != Unknown && effect == ReflectionCalls.Classify(Callee.Of(method));
    }

    static IEnumerable<Rule> Parse(string text)
    {
        var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach (var line in lines.Where(line => !line.StartsWith('#')))
        {
            var sides = line.Split(" > ");
            yield return new Rule(sides[0].Replace("*", "").Split(' '), sides[1].Split(' '));
        }
    }

    sealed record Rule(string[] Callers, string[] Callees)
    {
        public bool Matches(string caller, string callee) =>
            StartsWithAny(callee, Callees) && StartsWithAny(caller, Callers);

        static bool StartsWithAny(string name, string[] starts) =>
            starts.Any(start => name.StartsWith(start, StringComparison.Ordinal));
    }
}
