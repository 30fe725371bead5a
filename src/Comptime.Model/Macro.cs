namespace Comptime.Model;

/// <summary>A method or property that runs in the build.</summary>
/// <param name="Symbol">
/// Its definition. A library's attached macro may be private, and so have none here: then this is its class.
/// </param>
/// <param name="Kind">Its row in the table of markers.</param>
/// <param name="AsksForExport">Whether it is marked <c>Export = true</c>.</param>
/// <param name="Argument">
/// The name of the constant that it declares, of the expander for its calls, or of the method that has no symbol.
/// </param>
sealed record Macro(ISymbol Symbol, MacroKind Kind, bool AsksForExport = false, string Argument = "")
{
    public string Name => Symbol is INamedTypeSymbol ? Argument : Symbol.Name;

    /// <summary>The type that declares it.</summary>
    public INamedTypeSymbol Owner => SymbolFacts.SelfOrContainingType(Symbol)!;

    public ImmutableArray<IParameterSymbol> Parameters =>
        Symbol is IMethodSymbol method ? method.Parameters : ((IPropertySymbol)Symbol).Parameters;

    public ITypeSymbol ResultType =>
        Symbol is IMethodSymbol method ? method.ReturnType : ((IPropertySymbol)Symbol).Type;

    /// <summary>Whether it is static, or a member of an extension block, whose receiver is one more argument.</summary>
    public bool NeedsNoInstance => Symbol.IsStatic || IsMemberOfExtensionBlock;

    /// <summary>Whether each call to it becomes the value that it returns.</summary>
    public bool CallsBecomeValues => Kind.CallsBecome == CallReplacement.Value;

    /// <summary>Whether each call to it becomes the code that its <see cref="Expander"/> returns.</summary>
    public bool CallsBecomeCode => Kind.CallsBecome == CallReplacement.Code;

    /// <summary>Whether it, or a type around it, has type parameters.</summary>
    public bool IsGeneric => Symbol is IMethodSymbol { IsGenericMethod: true } || Owner.IsGenericType;

    /// <summary>The expander of an <see cref="MacroKinds.Expandable"/> macro of this project.</summary>
    public ISymbol? Expander
    {
        get
        {
            var namesakes = ExtensionBlocks.OwnerOf(Symbol).GetMembers(Argument).OfType<IMethodSymbol>();
            return namesakes.Where(IsShapedAsExpander).Select(SymbolFacts.Definition).FirstOrDefault();
        }
    }

    bool IsMemberOfExtensionBlock =>
        Owner.IsExtension && Symbol is not IMethodSymbol { MethodKind: MethodKind.LocalFunction };

    /// <summary>Whether a method is declared as <c>static string M(MacroCall call)</c>.</summary>
    static bool IsShapedAsExpander(IMethodSymbol method)
    {
        if (!method.IsStatic || method.IsGenericMethod || method.ReturnType.SpecialType != SpecialType.System_String)
        {
            return false;
        }

        return method.Parameters.Length == 1 && Markers.IsApiType(method.Parameters[0].Type, "MacroCall");
    }
}
