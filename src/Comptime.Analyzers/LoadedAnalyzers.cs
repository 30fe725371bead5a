using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Analyzers;

/// <summary>A rule, and the type of the analyzer that reports it.</summary>
sealed record AnalyzerRule(DiagnosticDescriptor Descriptor, Type AnalyzerType);

/// <summary>The rules of the analyzers that the compiler has loaded.</summary>
/// <remarks>
/// A suppressor must name the rules that it suppresses before it is given any options, and Roslyn does not tell it of
/// the other analyzers. So they are looked up in the process.
/// </remarks>
static class LoadedAnalyzers
{
    /// <summary>The compiler server keeps assemblies from build to build, so each is searched only once.</summary>
    static readonly ConditionalWeakTable<Assembly, List<AnalyzerRule>> RulesByAssembly = new();

    static readonly string[] Compilers = ["csc", "VBCSCompiler"];

    /// <summary>Roslyn's own assemblies are large, and hold no analyzer that a build runs.</summary>
    static readonly string[] RoslynAssemblies =
    [
        .. Compilers,
        "Microsoft.CodeAnalysis.CSharp",
        "Microsoft.CodeAnalysis.VisualBasic",
    ];

    /// <returns>The rules, or none in an editor, which never sees a rewritten file.</returns>
    public static List<AnalyzerRule> Rules()
    {
        if (!Compilers.Contains(Assembly.GetEntryAssembly()?.GetName().Name))
        {
            return [];
        }

        var assemblies = AppDomain.CurrentDomain.GetAssemblies();
        return [.. assemblies.SelectMany(assembly => RulesByAssembly.GetValue(assembly, FindRules))];
    }

    public static DiagnosticAnalyzer Create(Type type) => (DiagnosticAnalyzer)Activator.CreateInstance(type);

    static List<AnalyzerRule> FindRules(Assembly assembly)
    {
        if (!MayHoldAnalyzers(assembly))
        {
            return [];
        }

        return [.. AnalyzerTypes.TokensIn(assembly).SelectMany(token => RulesOf(assembly.ManifestModule, token))];
    }

    static bool MayHoldAnalyzers(Assembly assembly) =>
        !assembly.IsDynamic
        && assembly != typeof(LoadedAnalyzers).Assembly
        && !RoslynAssemblies.Contains(assembly.GetName().Name)
        && assembly.GetReferencedAssemblies().Any(reference => reference.Name == "Microsoft.CodeAnalysis");

    static List<AnalyzerRule> RulesOf(Module module, int typeToken)
    {
        try
        {
            var type = module.ResolveType(typeToken);
            var attribute = type.GetCustomAttribute<DiagnosticAnalyzerAttribute>(inherit: false);
            if (type.IsAbstract || attribute is null || !attribute.Languages.Contains(LanguageNames.CSharp))
            {
                return [];
            }

            return [.. Create(type).SupportedDiagnostics.Select(descriptor => new AnalyzerRule(descriptor, type))];
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The compiler reports a broken analyzer itself, to the projects that use it.
            return [];
        }
    }
}
