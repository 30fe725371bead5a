using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>Adds entries to the text of a slice.</summary>
/// <remarks>
/// An entry stands inside the type around its site, where it sees what the site sees. That type may be private, so a
/// class of the same name stands beside each type on the way out, and passes the call inwards.
/// </remarks>
sealed class EntryWriter(WorkingCompilation project, SlicePlan plan, SliceEditor editor)
{
    /// <returns>The full name of the method that runs the entry from outside.</returns>
    public string Add(SliceEntry entry, int number)
    {
        if (entry.Body is null)
        {
            return "global::__Slice.Nothing";
        }

        var site = entry.Site.Node;
        var className = $"__Entry{number}";

        string ForwardingClass(string type) => EntryClass(className, $"return {type}.{className}.__Run();");

        var declarations = InnermostClass(className, entry.Body(), entry.CallerName);
        foreach (var type in AppendedDeclarations.TypesAround(site))
        {
            var part = editor.Appendix.PartOf(type, declarations);
            declarations = part + ForwardingClass($"{type.Identifier}{TypeArgumentsFor(type)}");
        }

        if (site.Ancestors().Any(ancestor => ancestor is GlobalStatementSyntax))
        {
            declarations = $"partial class Program {{ {declarations} }} {ForwardingClass("Program")}";
        }

        editor.AppendBeside(site, declarations);
        return $"global::{NamespacePrefixOf(site)}{className}.__Run";
    }

    static string InnermostClass(string name, string body, string? callerName)
    {
        if (callerName is null)
        {
            return EntryClass(name, body);
        }

        var callerClass = ImplicitCallerInfo.CallerClass(callerName, body);
        return EntryClass(name, "return __Caller.__Invoke();", callerClass);
    }

    static string EntryClass(string name, string statements, string otherMembers = "") =>
        $"{SliceEditor.GeneratedAttribute} internal static class {name} "
        + $"{{ internal static {SliceEntry.Result} __Run() {{ {statements} }} {otherMembers} }}";

    static string NamespacePrefixOf(SyntaxNode node)
    {
        var outermostFirst = node.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse();
        return string.Concat(outermostFirst.Select(space => $"{space.Name}."));
    }

    string TypeArgumentsFor(TypeDeclarationSyntax type)
    {
        if (type.TypeParameterList is null)
        {
            return "";
        }

        var parameters = project.ModelOf(type).GetDeclaredSymbol(type)!.TypeParameters;
        return $"<{string.Join(", ", parameters.Select(parameter => TypeArgumentFor(parameter, type)))}>";
    }

    string TypeArgumentFor(ITypeParameterSymbol parameter, TypeDeclarationSyntax type)
    {
        // A type that stays only as a container has lost its constraints.
        if (plan.Drops(type))
        {
            return "object";
        }

        return PlaceholderTypeArguments.For(parameter, project.Compilation, IsInSlice);
    }

    bool IsInSlice(INamedTypeSymbol type) => !SymbolFacts.Declarations(type).Any(plan.Drops);
}
