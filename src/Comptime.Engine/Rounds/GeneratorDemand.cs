using Comptime.Engine.Load;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Rounds;

/// <summary>Decides whether the output of the deferred generators could matter to a build. In doubt, it does.</summary>
/// <remarks>
/// Beside code that nothing can name, they write the bodies of partial members and the members of JSON contexts.
/// <see cref="GeneratorSelection.CanBeDeferred"/> lists them.
/// </remarks>
sealed class GeneratorDemand(ExpansionSession session)
{
    /// <summary>Other macros than those of values write code, which may use anything.</summary>
    static readonly HashSet<string> OtherMarkers =
    [
        .. MacroKinds.SpellingsOf(MacroKinds.Marked.Where(kind => kind != MacroKinds.Value)),
    ];

    /// <summary>
    /// With these, a generator calls the project's static methods, such as a marshaller's, or declares more than the
    /// remarks above allow.
    /// </summary>
    static readonly HashSet<string> SignsOfOtherOutput =
    [
        .. GeneratorSelection.InteropAttributes,
        "OptionsValidator",
        "OptionsValidatorAttribute",
        "__LoggerMessageGenerator",
    ];

    readonly WorkingCompilation project = session.Project;

    MacroAnalysis Analysis => project.Analysis;

    IEnumerable<SyntaxTree> Trees => project.Compilation.SyntaxTrees;

    public bool Exists()
    {
        // Spelling comes first, since all that is bound here is lost if the generators run.
        if (Spells(OtherMarkers) || Spells(SignsOfOtherOutput) || !HasOnlyPlainValueMacros())
        {
            return true;
        }

        var graph = session.Evaluator.CurrentGraph();
        var calls = Trees.SelectMany(Analysis.RunTimeUses).AsParallel().Select(use => graph.Of(use.Node)).ToList();
        List<UnitDependencies> roots = [AllMacros(), .. calls];

        // One call may reach megabytes of code, which takes seconds to bind, so the first sign ends the search.
        if (roots.Exists(MayReachUnnamedCode) || graph.NeedsAny(roots, unit => MayDependOnOutput(unit, graph)))
        {
            return true;
        }

        // This adds the static constructors that nothing names.
        var code = graph.From(roots);
        return code.Units.Exists(unit => MayDependOnOutput(unit, graph)) || new JsonContextUses(project).Touch(code);
    }

    bool Spells(HashSet<string> names) => Trees.Any(tree => IdentifierIndex.HasAny(tree, names));

    bool HasOnlyPlainValueMacros() =>
        Analysis.Catalog.Attached.Count == 0
        && !Analysis.Catalog.Members.Any(ImplicitCalls.CanCall)
        && Trees.SelectMany(Analysis.References.In).All(LeavesBindingAsItIs)
        && Trees.All(tree => Analysis.Model.NamesIn(tree).Count == 0);

    /// <summary>Whether the code around a use will mean the same after the early rounds as it does now.</summary>
    bool LeavesBindingAsItIs(MacroReference use)
    {
        if (!use.Macro.CallsBecomeValues || use.Kind == ReferenceKind.Pattern)
        {
            return false;
        }

        if (!use.IsValueCall || !ConstantPosition.RequiresConstant(use.Node))
        {
            return true;
        }

        // The value of a constant number can decide between overloads.
        return project.ModelOf(use.Node).GetTypeInfo(use.Node).Type?.SpecialType == SpecialType.System_String;
    }

    // A macro that nothing calls counts too, since its errors are reported.
    UnitDependencies AllMacros()
    {
        var macros = new UnitDependencies();
        macros.Needs.UnionWith(Analysis.Catalog.Declared.SelectMany(macro => SymbolFacts.Declarations(macro.Symbol)));
        return macros;
    }

    // Static state brings the initializers that write to it, and generated code may be what does so.
    static bool MayDependOnOutput(SyntaxNode unit, DependencyGraph graph) =>
        IsPartialMember(unit) || graph.IsChangeable(unit) || MayReachUnnamedCode(graph.Of(unit));

    // A library may turn out to use reflection only as it runs.
    static bool MayReachUnnamedCode(UnitDependencies code) =>
        code.ReadsTypes || code.Reflection != ReflectionScope.Named || code.Libraries.Count > 0;

    static bool IsPartialMember(SyntaxNode unit) =>
        unit is MemberDeclarationSyntax member and not TypeDeclarationSyntax
        && member.Modifiers.Any(SyntaxKind.PartialKeyword);
}
