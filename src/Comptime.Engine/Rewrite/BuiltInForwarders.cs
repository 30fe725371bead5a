using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>
/// Sends the uses of built-ins that stay in a library through generated members. A caller without Comptime runs those
/// uses in its program, which lacks Comptime's assembly. The members turn that failure into one that names the package.
/// </summary>
sealed class BuiltInForwarders(WorkingCompilation project, SupportMembers support, SuppressionHints hints)
{
    const string AssertionAttribute = "System.Diagnostics.CodeAnalysis.DoesNotReturnIfAttribute";

    bool ShowsNullability => project.Compilation.LanguageVersion >= LanguageVersion.CSharp8;

    /// <param name="lostCode">The code that the program will lack.</param>
    /// <param name="edits">Takes the changes.</param>
    public void Apply(HashSet<SyntaxNode> lostCode, SourceEdits edits)
    {
        var references = project
            .Files.Where(file => file.File.Origin != FileOrigin.Generator)
            .SelectMany(file => project.Analysis.References.In(file.Tree))
            .Where(reference => reference.Kind is ReferenceKind.Call or ReferenceKind.MethodGroup)
            .Where(reference => reference.Symbol.ContainingAssembly.Name == Markers.AssemblyName)
            .Where(reference => !lostCode.Overlaps(reference.Node.AncestorsAndSelf()));
        foreach (var reference in references)
        {
            Forward(reference, edits);
        }
    }

    void Forward(MacroReference reference, SourceEdits edits)
    {
        var callee = reference.Node is InvocationExpressionSyntax call ? call.Expression : reference.Node;
        var name = callee is MemberAccessExpressionSyntax access ? access.Name : (SimpleNameSyntax)callee;

        // Type arguments and arguments stay as they are.
        var span = TextSpan.FromBounds(callee.SpanStart, name.Identifier.Span.End);
        var forwarder = support.Use(ForwarderFor(reference.Macro));

        // 'new { Git.Commit }' and '(Git.Commit, 1)' take a member's name from the built-in, so the name stays.
        edits.Replace(callee, span, $"{forwarder}.{name.Identifier.Text}");
        hints.NoteRemoved(callee);
    }

    /// <summary>A class that holds one member, with the name and the signature of a built-in.</summary>
    SupportMembers.Member ForwarderFor(Macro builtIn)
    {
        var symbol = builtIn.Symbol;
        var resultType = TypeText.Of(builtIn.ResultType, ShowsNullability);
        string member;
        if (symbol is IMethodSymbol method)
        {
            var name = method.Name + TypeParameterList(method);
            var parameters = string.Join(", ", method.Parameters.Select(Declare));
            var arguments = string.Join(", ", method.Parameters.Select(parameter => parameter.Name));
            var body = Body(builtIn, resultType, $"{name}({arguments})");
            member = $"internal static {resultType} {name}({parameters})\n{body}";
        }
        else
        {
            var getter = $"get\n{Body(builtIn, resultType, symbol.Name)}";
            member = $"internal static {resultType} {symbol.Name}\n{CodeLayout.Block(getter)}";
        }

        var className = symbol.ContainingType.Name + symbol.Name;
        var overloads = symbol.ContainingType.GetMembers(symbol.Name);
        if (overloads.Length > 1)
        {
            className += overloads.IndexOf(symbol, 0, SymbolEqualityComparer.Default);
        }

        return new(className, $"internal static class {className}\n{CodeLayout.Block(member)}");
    }

    // The runtime misses the assembly when it compiles the method that names it, so that must be another than the one
    // that catches.
    static string Body(Macro builtIn, string resultType, string use)
    {
        var type = builtIn.Symbol.ContainingType;
        var statement = builtIn.ResultType.SpecialType == SpecialType.System_Void ? "Run();" : "return Run();";
        var message =
            $"A macro of this library uses {type.Name}.{builtIn.Symbol.Name}, which needs the build, but was called at "
            + "run time. Add the package Comptime.MSBuild to the project that calls the macro.";
        return CodeLayout.Block(
            $$"""
            try { {{statement}} }
            catch (global::System.IO.FileNotFoundException error)
                when (error.FileName != null && error.FileName.Split(',')[0] == "{{Markers.AssemblyName}}")
            {
                throw new global::System.InvalidOperationException({{ScalarLiteral.Of(message)}}, error);
            }
            {{resultType}} Run() => {{TypeText.Of(type)}}.{{use}};
            """
        );
    }

    static string TypeParameterList(IMethodSymbol method) =>
        method.IsGenericMethod ? $"<{string.Join(", ", method.TypeParameters.Select(type => type.Name))}>" : "";

    string Declare(IParameterSymbol parameter)
    {
        var declaration = $"{TypeText.Of(parameter.Type, ShowsNullability)} {parameter.Name}";
        if (parameter.IsParams)
        {
            return $"params {declaration}";
        }

        if (parameter.HasExplicitDefaultValue)
        {
            return $"{declaration} = {TypeText.Constant(parameter.ExplicitDefaultValue, parameter.Type)}";
        }

        return AssertionAttributeOf(parameter) + declaration;
    }

    // Code after 'ThisBuild.Assert(text != null, …)' must go on knowing that the text is not null.
    string AssertionAttributeOf(IParameterSymbol parameter)
    {
        var isAssertion = parameter.GetAttributes().Any(data => $"{data.AttributeClass}" == AssertionAttribute);
        var compilation = project.Compilation;
        var canName = compilation
            .GetTypesByMetadataName(AssertionAttribute)
            .Any(type => compilation.IsSymbolAccessibleWithin(type, compilation.Assembly));
        return isAssertion && canName ? $"[global::{AssertionAttribute}(false)] " : "";
    }
}
