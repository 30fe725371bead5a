namespace Comptime.Model;

/// <summary>One attribute in source, and one attached macro of its class.</summary>
/// <param name="Macro">The macro.</param>
/// <param name="Node">The attribute as it was written.</param>
/// <param name="Target">The declaration that carries it.</param>
/// <param name="Attribute">The attribute as it was bound.</param>
sealed record AttachedUse(Macro Macro, AttributeSyntax Node, ISymbol Target, AttributeData Attribute);

/// <summary>Finds the uses of attributes that have attached macros.</summary>
sealed class AttachedUses(MacroCatalog catalog)
{
    readonly List<Macro> macros = [.. catalog.Declared.Where(macro => macro.Kind == MacroKinds.Attached)];

    public IEnumerable<AttachedUse> In(SyntaxTree tree)
    {
        if (macros.Count == 0)
        {
            yield break;
        }

        foreach (var node in tree.GetRoot().DescendantNodes().OfType<AttributeSyntax>())
        {
            var target = catalog.ModelOf(node).GetDeclaredSymbol(node.Parent!.Parent!);
            var attribute = target
                ?.GetAttributes()
                .FirstOrDefault(data => data.ApplicationSyntaxReference?.GetSyntax() == node);
            foreach (var macro in macros)
            {
                if (SymbolEqualityComparer.Default.Equals(macro.Symbol.ContainingType, attribute?.AttributeClass))
                {
                    yield return new AttachedUse(macro, node, target!, attribute!);
                }
            }
        }
    }
}
