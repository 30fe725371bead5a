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
        var macro = site.Macro;
        var name = NameOf(macro.Symbol);
        var call = macro.Symbol is IMethodSymbol ? name + "()" : name;
        return Create(site, project, () => SliceEntry.Return(call, macro.ResultType));
    }

    /// <summary>An entry that gives a macro with one parameter as a delegate, for the sandbox to call later.</summary>
    public static SliceEntry AsDelegate(Site site, WorkingCompilation project)
    {
        var macro = site.Macro;
        var parameterType = TypeText.Of(macro.Parameters[0].Type);
        var delegateType = $"global::System.Func<{parameterType}, {TypeText.Of(macro.ResultType)}>";
        return Create(site, project, () => SliceEntry.Return($"new {delegateType}({NameOf(macro.Symbol)})"));
    }

    static SliceEntry Create(Site site, WorkingCompilation project, Func<string> writeBody)
    {
        var macro = site.Macro.Symbol;
        var dependencies = DependencyScanner.ScanSymbols(project, site.Node, [macro]);
        return new(site, Identity: macro.ToDisplayString(), [dependencies], writeBody);
    }

    static string NameOf(ISymbol macro)
    {
        // A static member of an extension block is reached through the type that it extends.
        if (macro.ContainingType.ExtensionParameter is { } extended)
        {
            return $"{TypeText.Of(extended.Type)}.@{macro.Name}";
        }

        return $"@{macro.Name}";
    }
}
