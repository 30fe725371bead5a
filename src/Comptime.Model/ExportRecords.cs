namespace Comptime.Model;

/// <summary>The record of a library's exported macros. It is a stored format: every later release reads it.</summary>
static class ExportRecords
{
    /// <summary>The key of an <c>AssemblyMetadata</c> attribute whose value is a macro's documentation id.</summary>
    public const string MacroKey = "Comptime.Macro.v1";

    /// <summary>The key of one more attribute for a macro that has an expander: the expander's name, a space, and the macro's id.</summary>
    public const string ExpanderKey = "Comptime.Expander.v1";

    public static IEnumerable<(string Key, string Value)> Record(Macro macro)
    {
        var id = macro.Symbol.GetDocumentationCommentId()!;
        return macro.CallsBecomeCode ? [(MacroKey, id), (ExpanderKey, $"{macro.Argument} {id}")] : [(MacroKey, id)];
    }

    public static IEnumerable<Macro> Of(IAssemblySymbol library, Compilation compilation)
    {
        var records = library
            .GetAttributes()
            .Where(attribute =>
                attribute is { AttributeClass.Name: "AssemblyMetadataAttribute", ConstructorArguments.Length: 2 }
            )
            .ToLookup(
                attribute => attribute.ConstructorArguments[0].Value as string,
                attribute => attribute.ConstructorArguments[1].Value as string ?? ""
            );
        var expanders = records[ExpanderKey]
            .Select(value => value.Split(' '))
            .ToLookup(parts => parts[parts.Length - 1], parts => parts[0]);
        return from id in records[MacroKey]
            from symbol in DocumentationCommentId.GetSymbolsForDeclarationId(id, compilation)
            where
                symbol is IMethodSymbol or IPropertySymbol
                && SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, library)
            let expander = expanders[id].FirstOrDefault()
            select new Macro(
                symbol,
                expander is null ? MacroKinds.Value : MacroKinds.Expandable,
                AsksForExport: true,
                expander ?? ""
            );
    }
}
