using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Puts values in the place of calls, so that the code around them means what it did.</summary>
sealed class CallRewriter(WorkingCompilation project, LiteralFile literals)
{
    const int MaxInlineLength = 160;

    public SourceEdits Edits { get; } = new();

    public AppendedDeclarations Appendix => field ??= new(Edits);

    /// <param name="site">A call, or a macro whose body becomes its value.</param>
    /// <param name="evaluation">Its value. A failed one stands in a branch that is never taken.</param>
    /// <exception cref="LiteralException">The value cannot be written.</exception>
    public void Replace(Site site, Evaluation evaluation)
    {
        var type = site.TypeIn(project.Model(site.Node));
        var value = evaluation.Outcome.Value;
        var code =
            type.SpecialType == SpecialType.System_Void
                ? literals.Support.Use(SupportMembers.Nop) + "()"
                : Inline(site, value, type) ?? literals.Refer(evaluation.Key, value, type, site, Appendix);
        if (site is DeclarationSite)
        {
            Bake(site.Node, code);
        }
        else
        {
            Edits.Replace(site.Node, InferredName(site.Node) + TypeText.For(site.Node, code));
        }
    }

    public void ReplaceWithConstant(Site site, Evaluation evaluation) =>
        Edits.Replace(
            site.Node,
            ConstantWriter.Write(
                evaluation.Outcome.Value,
                site.TypeIn(project.Model(site.Node)),
                site.Node.FirstAncestorOrSelf<AttributeSyntax>() is not null,
                new(project.Compilation, literals.Support)
            )
        );

    /// <summary>
    /// Keeps what <c>[CallerArgumentExpression]</c> parameters were given, wherever an edit changes that text. It comes after all other
    /// Edits.
    /// </summary>
    public void PinArgumentTexts()
    {
        var calls = Edits
            .Spans.ToList()
            .SelectMany(edit =>
                edit.Tree.GetRoot()
                    .FindToken(edit.Span.Start)
                    .Parent!.Ancestors()
                    .Where(node => node.Span.Contains(edit.Span) && node.Span != edit.Span)
            );
        foreach (var call in calls.Distinct())
        {
            CallerInfo.Pin(call, CallerInfo.ArgumentExpression, project.Model(call), Edits);
        }
    }

    // A scalar stands at the call itself, unless it would push code that follows out of the column at which warnings report it.
    string? Inline(Site site, EncodedValue? value, ITypeSymbol type)
    {
        if (
            value is not { IsScalar: true, Program.Length: < MaxInlineLength }
            || !ConstantPosition.IsConstantType(type)
            || !project.Compilation.IsSymbolAccessibleWithin(type, project.Compilation.Assembly)
            || value.ReadScalar() is not { } scalar
        )
        {
            return null;
        }

        var literal =
            type.TypeKind == TypeKind.Enum ? TypeText.Constant(scalar, type)[1..^1] : ScalarLiteral.Of(scalar);
        var wrapper = type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.Annotated }
            ? SupportMembers.OfNullable
            : SupportMembers.Of;
        var text = site.Node.SyntaxTree.GetText();
        var rest = text.ToString(
                TextSpan.FromBounds(site.Node.Span.End, text.Lines.GetLineFromPosition(site.Node.Span.End).End)
            )
            .TrimStart(' ', ')', ']', '}', ';', ',');
        var fits =
            $"{literals.Support.ClassName}.{wrapper.Name}({literal})".Length <= site.Node.Span.Length
            || rest.Length == 0
            || rest.StartsWith("//", StringComparison.Ordinal);
        return fits && !SymbolFacts.Containers(type).Append((INamedTypeSymbol)type).Any(part => part.IsFileLocal)
            ? $"{literals.Support.Use(wrapper)}({literal})"
            : null;
    }

    /// <summary>In <c>new { M.Name }</c> and <c>(M.Name, 1)</c>, the member got its name from the property.</summary>
    string InferredName(SyntaxNode call)
    {
        var name = call is InvocationExpressionSyntax ? null : call.GetLastToken().Text;
        return call.Parent switch
        {
            AnonymousObjectMemberDeclaratorSyntax { NameEquals: null } when name is not null => $"{name} = ",
            ArgumentSyntax { NameColon: null, Parent: TupleExpressionSyntax tuple } element
                when project.Model(call).GetTypeInfo(tuple).ConvertedType is INamedTypeSymbol { IsTupleType: true } type
                    && type.TupleElements[tuple.Arguments.IndexOf(element)].Name == name?.TrimStart('@') => $"{name}: ",
            _ => "",
        };
    }

    void Bake(SyntaxNode declaration, string code)
    {
        var method = declaration as MethodDeclarationSyntax;
        var start = method?.ParameterList.Span.End ?? ((PropertyDeclarationSyntax)declaration).Identifier.Span.End;
        Edits.Replace(declaration, TextSpan.FromBounds(start, declaration.Span.End), $" => {code};");
        foreach (
            var modifier in method?.Modifiers.Where(modifier =>
                modifier.Kind() is SyntaxKind.AsyncKeyword or SyntaxKind.ExternKeyword
            )
                ?? []
        )
        {
            Edits.Remove(modifier);
        }
    }
}
