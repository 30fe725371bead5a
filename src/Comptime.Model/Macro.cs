namespace Comptime.Model;

/// <summary>A method or property that runs in the build.</summary>
/// <param name="Symbol">Its definition.</param>
/// <param name="Kind">Its row in the table of markers.</param>
/// <param name="AsksForExport">Whether it is marked <c>Export = true</c>.</param>
/// <param name="Argument">The name of the constant that it declares, or of the expander that replaces calls to it.</param>
sealed record Macro(ISymbol Symbol, MacroKind Kind, bool AsksForExport = false, string Argument = "")
{
    public ImmutableArray<IParameterSymbol> Parameters =>
        Symbol is IMethodSymbol method ? method.Parameters : ((IPropertySymbol)Symbol).Parameters;

    public ITypeSymbol ResultType =>
        Symbol is IMethodSymbol method ? method.ReturnType : ((IPropertySymbol)Symbol).Type;

    /// <summary>Whether it is static, or a member of an extension block, whose receiver is one more argument.</summary>
    public bool NeedsNoInstance =>
        Symbol.IsStatic
        || (Symbol.ContainingType.IsExtension && Symbol is not IMethodSymbol { MethodKind: MethodKind.LocalFunction });

    /// <summary>Whether each call to it becomes the value that it returns.</summary>
    public bool CallsBecomeValues => Kind.CallsBecome == CallReplacement.Value;

    /// <summary>Whether each call to it becomes the code that its <see cref="Expander"/> returns.</summary>
    public bool CallsBecomeCode => Kind.CallsBecome == CallReplacement.Code;

    public bool IsGeneric => Symbol is IMethodSymbol { IsGenericMethod: true } || Symbol.ContainingType.IsGenericType;

    /// <summary>The expander of an <see cref="MacroKinds.Expandable"/> macro of this project.</summary>
    public ISymbol? Expander =>
        ExtensionBlocks
            .OwnerOf(Symbol)
            .GetMembers(Argument)
            .OfType<IMethodSymbol>()
            .Where(IsShapedAsExpander)
            .Select(SymbolFacts.Definition)
            .FirstOrDefault();

    public static bool IsShapedAsExpander(IMethodSymbol method) =>
        method
            is {
                IsStatic: true,
                IsGenericMethod: false,
                ReturnType.SpecialType: SpecialType.System_String,
                Parameters: [{ Type: { Name: "MacroCall", ContainingAssembly.Name: Markers.Assembly } }],
            };
}
