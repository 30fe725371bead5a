using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>Edits the inside of a member that stays in a slice, whole or as a stub.</summary>
static class MemberTrimmer
{
    const string ThrowLeftOut =
        "throw new global::System.NotSupportedException("
        + "\"This member is left out at build time, because it does not compile yet or no macro reaches it.\")";

    /// <summary>Removes what has no place in any slice, and for a stub also the member's code.</summary>
    public static void Trim(SyntaxNode member, bool toStub, SourceEdits edits)
    {
        foreach (var node in member.DescendantNodes())
        {
            if (Markers.IsBareDirective(node) || HasUnwantedAttribute(node))
            {
                edits.Remove(node);
            }
            else if (toStub)
            {
                RemoveIfCode(member, node, edits);
            }
        }
    }

    /// <summary>Keeps one of the <see cref="InitializationPoint.Pending"/> steps from running.</summary>
    public static void Skip(SyntaxNode step, SourceEdits edits)
    {
        if (step is StatementSyntax)
        {
            edits.Insert(step.SyntaxTree, step.SpanStart, "return; ");
            return;
        }

        // The ';' or ',' is replaced too, so that what was inserted at the very end of the step goes with it.
        var terminator = step.GetLastToken().GetNextToken();
        var replacement = step.Parent switch
        {
            ConstructorDeclarationSyntax => "{ }",
            PropertyDeclarationSyntax => "",
            _ => terminator.Text,
        };
        edits.Replace(SliceUnits.Around(step), TextSpan.FromBounds(step.SpanStart, terminator.Span.End), replacement);
    }

    static bool HasUnwantedAttribute(SyntaxNode node) =>
        node is AttributeListSyntax list && list.Attributes.Any(IsUnwanted);

    // A module initializer would run though nothing reaches it, and an interceptor names a position in text that has
    // changed.
    static bool IsUnwanted(AttributeSyntax attribute)
    {
        var name = attribute.Name.GetLastToken().Text.Replace("Attribute", "");
        return name is "ModuleInitializer" or "InterceptsLocation";
    }

    static void RemoveIfCode(SyntaxNode member, SyntaxNode node, SourceEdits edits)
    {
        switch (node)
        {
            case EqualsValueClauseSyntax initializer when IsInitializerOf(member, initializer):
                RemoveInitializer(member, initializer, edits);
                break;
            case BlockSyntax when IsBody(node) && FunctionSyntax.Yields(node):
                // Reflection can tell an iterator by its attribute, and an async one must yield to compile.
                edits.Replace(node, $"{{ {ThrowLeftOut}; yield break; }}");
                break;
            case BlockSyntax when IsBody(node):
                edits.Replace(node, $"{{ {ThrowLeftOut}; }}");
                break;
            case ArrowExpressionClauseSyntax when IsBody(node):
                edits.Replace(node, $"=> {ThrowLeftOut}");
                break;
        }
    }

    static bool IsBody(SyntaxNode code) =>
        code.Parent is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or BasePropertyDeclarationSyntax;

    // The value of a constant is a part of its declaration.
    static bool IsInitializerOf(SyntaxNode member, EqualsValueClauseSyntax clause) =>
        member switch
        {
            PropertyDeclarationSyntax property => clause == property.Initializer,
            BaseFieldDeclarationSyntax field when field.Modifiers.Any(SyntaxKind.ConstKeyword) => false,
            BaseFieldDeclarationSyntax field => clause.Parent!.Parent == field.Declaration,
            _ => false,
        };

    static void RemoveInitializer(SyntaxNode member, EqualsValueClauseSyntax initializer, SourceEdits edits)
    {
        // A property has its semicolon only for the initializer.
        if (member is PropertyDeclarationSyntax property)
        {
            edits.Remove(property.SemicolonToken);
        }

        edits.Remove(initializer);
    }
}
