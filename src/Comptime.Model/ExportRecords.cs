namespace Comptime.Model;

/// <summary>The record of a library's exported macros. It is a stored format: every later release reads it.</summary>
static class ExportRecords
{
    /// <summary>The key of an <c>AssemblyMetadata</c> attribute whose value is a macro's documentation id.</summary>
    public const string MacroKey = "Comptime.Macro.v1";

    /// <summary>
    /// The key of one more attribute for a macro that has an expander. Its value is the expander's name, a space, and
    /// the macro's id.
    /// </summary>
    public const string ExpanderKey = "Comptime.Expander.v1";

    /// <summary>
    /// The key of the only attribute for an attached macro. Its value is the method's name, a space, and the id of its
    /// class. The method's own id would not do, since a reference assembly lacks private methods.
    /// </summary>
    public const string AttachKey = "Comptime.Attach.v1";

    /// <summary>The attributes that export a macro.</summary>
    public static IEnumerable<(string Key, string Value)> AttributesFor(Macro macro)
    {
        if (macro.Kind == MacroKinds.Attached)
        {
            yield return (AttachKey, $"{macro.Name} {macro.Owner.GetDocumentationCommentId()}");
            yield break;
        }

        var id = macro.Symbol.GetDocumentationCommentId()!;
        yield return (MacroKey, id);
        if (macro.CallsBecomeCode)
        {
            yield return (ExpanderKey, $"{macro.Argument} {id}");
        }
    }

    /// <summary>The macros that a library exports.</summary>
    public static IEnumerable<Macro> Read(IAssemblySymbol library, Compilation compilation)
    {
        var valuesByKey = ReadAssemblyMetadata(library);
        var expandersByMacroId = valuesByKey[ExpanderKey]
            .Select(value => value.Split(' '))
            .ToLookup(parts => parts.Last(), parts => parts.First());

        foreach (var id in valuesByKey[MacroKey])
        {
            var expander = expandersByMacroId[id].FirstOrDefault();
            var kind = expander is null ? MacroKinds.Value : MacroKinds.Expandable;
            foreach (var member in FindSymbols(id, library, compilation))
            {
                if (member is IMethodSymbol or IPropertySymbol)
                {
                    yield return new Macro(member, kind, AsksForExport: true, Argument: expander ?? "");
                }
            }
        }

        foreach (var parts in valuesByKey[AttachKey].Select(value => value.Split(' ')))
        {
            foreach (var type in FindSymbols(parts.Last(), library, compilation).OfType<INamedTypeSymbol>())
            {
                yield return AttachedMacroOf(type, methodName: parts.First());
            }
        }
    }

    static Macro AttachedMacroOf(INamedTypeSymbol type, string methodName)
    {
        ISymbol? method = type.GetMembers(methodName)
            .OfType<IMethodSymbol>()
            .FirstOrDefault(SignatureRules.TakesOneDeclaration);
        return new Macro(method ?? type, MacroKinds.Attached, AsksForExport: true, Argument: methodName);
    }

    static ILookup<string?, string> ReadAssemblyMetadata(IAssemblySymbol library) =>
        library
            .GetAttributes()
            .Where(IsAssemblyMetadata)
            .Select(attribute => attribute.ConstructorArguments)
            .ToLookup(arguments => arguments[0].Value as string, arguments => arguments[1].Value as string ?? "");

    static bool IsAssemblyMetadata(AttributeData attribute) =>
        attribute.AttributeClass?.Name == "AssemblyMetadataAttribute" && attribute.ConstructorArguments.Length == 2;

    // An id does not say which assembly it is from, and another one may have a member with the same id.
    static IEnumerable<ISymbol> FindSymbols(string id, IAssemblySymbol library, Compilation compilation) =>
        DocumentationCommentId
            .GetSymbolsForDeclarationId(id, compilation)
            .Where(symbol => SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, library));
}
