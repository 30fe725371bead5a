using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>The entries of macros that the build runs without a call in the source.</summary>
static class DeclarationEntry
{
    /// <summary>An entry that calls a macro without arguments, or reads it if it is a property.</summary>
    public static SliceEntry Calling(Site site, WorkingCompilation project)
    {
        var name = NameOf(site.Macro.Symbol);
        var call = site.Macro.Symbol is IMethodSymbol ? name + "()" : name;
        return Of(site, project, () => SliceEntry.Return(call, site.Macro.ResultType));
    }

    /// <summary>An entry that gives a macro with one parameter as a delegate, for the sandbox to call later.</summary>
    public static SliceEntry AsDelegate(Site site, WorkingCompilation project)
    {
        var macro = site.Macro;
        var type = $"global::System.Func<{TypeText.Of(macro.Parameters[0].Type)}, {TypeText.Of(macro.ResultType)}>";
        return Of(site, project, () => SliceEntry.Return($"new {type}({NameOf(macro.Symbol)})"));
    }

    static SliceEntry Of(Site site, WorkingCompilation project, Func<string> body)
    {
        var symbol = site.Macro.Symbol;
        return new(site, symbol.ToDisplayString(), [new DependencyScanner(project, site.Node).Scan([symbol])], body);
    }

    // A static member of an extension block is reached through the type that it extends.
    static string NameOf(ISymbol macro) =>
        macro.ContainingType.ExtensionParameter is { } extended
            ? $"{TypeText.Of(extended.Type)}.@{macro.Name}"
            : $"@{macro.Name}";
}
