using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Puts values in the place of calls, so that the code around them means what it did.</summary>
sealed class CallRewriter(WorkingCompilation project, LiteralFile literals)
{
    /// <summary>A scalar whose program has this many bytes goes into the file of literals.</summary>
    const int InlineBytesLimit = 160;

    public SourceEdits Edits { get; } = new();

    /// <summary>The declarations that the <see cref="Edits"/> add at the ends of files.</summary>
    public AppendedDeclarations Appendix => field ??= new(Edits);

    /// <param name="site">A call, or a macro whose body becomes its value.</param>
    /// <param name="evaluation">Its value. It has none if the call stands in a branch that is never taken.</param>
    /// <exception cref="LiteralException">The value cannot be written.</exception>
    public void Replace(Site site, Evaluation evaluation)
    {
        var code = WriteValue(site, evaluation);
        if (site is DeclarationSite)
        {
            new MacroBodyRewriter(project, Edits).Replace((MemberDeclarationSyntax)site.Node, code);
            return;
        }

        Edits.Replace(site.Node, ExplicitMemberName(site.Node) + TypeText.For(site.Node, code));
    }

    /// <summary>Replaces a call that stands where C# demands a constant.</summary>
    /// <exception cref="LiteralException">The value is no constant.</exception>
    public void ReplaceWithConstant(Site site, Evaluation evaluation)
    {
        var type = TypeOf(site);
        var isInAttribute = site.Node.FirstAncestorOrSelf<AttributeSyntax>() is not null;
        var typeNames = new TypeNameWriter(project.Compilation, literals.Support);
        Edits.Replace(site.Node, ConstantWriter.Write(evaluation.Outcome.Value, type, isInAttribute, typeNames));
    }

    /// <summary>
    /// Keeps what <c>[CallerArgumentExpression]</c> parameters were given, wherever an edit changes that text. Call it
    /// after all other edits have been made.
    /// </summary>
    public void PinArgumentTexts()
    {
        // Pinning makes edits of its own, so the spans are copied first.
        var editedSpans = Edits.Spans.ToList();
        foreach (var node in editedSpans.SelectMany(edit => NodesAround(edit.Tree, edit.Span)).Distinct())
        {
            if (node is InterpolationSyntax hole)
            {
                InterpolationOverloads.Pin(hole, project.ModelOf(hole), Edits, Appendix);
            }
            else
            {
                CallerInfo.Pin(node, [CallerInfo.ArgumentExpression], project.ModelOf(node), Edits);
            }
        }
    }

    static IEnumerable<SyntaxNode> NodesAround(SyntaxTree tree, TextSpan span)
    {
        var firstToken = tree.GetRoot().FindToken(span.Start);
        return firstToken.Parent!.Ancestors().Where(node => node.Span.Contains(span) && node.Span != span);
    }

    ITypeSymbol TypeOf(Site site) => site.TypeIn(project.ModelOf(site.Node));

    string WriteValue(Site site, Evaluation evaluation)
    {
        var type = TypeOf(site);
        if (type.SpecialType == SpecialType.System_Void)
        {
            return literals.Support.Use(SupportMembers.DoNothing) + "()";
        }

        var value = evaluation.Outcome.Value;
        return TryWriteInline(site.Node, value, type)
            ?? literals.ExpressionFor(evaluation.Key, value, type, site, Appendix);
    }

    /// <summary>Writes a short scalar at the call itself, as in <c>__K.Of(42)</c>.</summary>
    /// <returns>The code, or null if the value needs a literal.</returns>
    string? TryWriteInline(SyntaxNode call, EncodedValue? value, ITypeSymbol type)
    {
        if (!CanBeWrittenInline(type) || ReadShortScalar(value) is not { } scalar)
        {
            return null;
        }

        var isNullable = type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.Annotated };
        var wrapper = isNullable ? SupportMembers.NonConstantNullable : SupportMembers.NonConstant;
        var code = $"{literals.Support.NameOf(wrapper)}({WriteScalar(scalar, type)})";

        // Longer code would push what follows out of the column at which warnings report it.
        if (code.Length > call.Span.Length && IsFollowedByCode(call))
        {
            return null;
        }

        literals.Support.Use(wrapper);
        return code;
    }

    static object? ReadShortScalar(EncodedValue? value)
    {
        if (value is { IsScalar: true, Program.Length: < InlineBytesLimit })
        {
            return value.ReadScalar();
        }

        return null;
    }

    bool CanBeWrittenInline(ITypeSymbol type) =>
        ConstantPosition.IsConstantType(type)
        && project.Compilation.IsSymbolAccessibleWithin(type, project.Compilation.Assembly)
        && !SymbolFacts.ContainingTypes(type).Append((INamedTypeSymbol)type).Any(level => level.IsFileLocal);

    static string WriteScalar(object scalar, ITypeSymbol type)
    {
        if (type.TypeKind != TypeKind.Enum)
        {
            return ScalarLiteral.Of(scalar);
        }

        var inParentheses = TypeText.Constant(scalar, type);
        return inParentheses[1..^1];
    }

    /// <summary>Whether more than closing punctuation and a comment follows a node on its last line.</summary>
    static bool IsFollowedByCode(SyntaxNode node)
    {
        var text = node.SyntaxTree.GetText();
        var endOfLine = text.Lines.GetLineFromPosition(node.Span.End).End;
        var restOfLine = text.ToString(TextSpan.FromBounds(node.Span.End, endOfLine));
        var afterPunctuation = restOfLine.TrimStart(' ', ')', ']', '}', ';', ',');
        return afterPunctuation.Length > 0 && !afterPunctuation.StartsWith("//", StringComparison.Ordinal);
    }

    /// <summary>
    /// In <c>new { M.Name }</c> and <c>(M.Name, 1)</c>, the member got its name from the macro property.
    /// </summary>
    /// <returns>What has to stand before the value to keep that name, or nothing.</returns>
    string ExplicitMemberName(SyntaxNode call)
    {
        if (call is InvocationExpressionSyntax)
        {
            return "";
        }

        var name = call.GetLastToken().Text;
        return call.Parent switch
        {
            AnonymousObjectMemberDeclaratorSyntax { NameEquals: null } => $"{name} = ",
            ArgumentSyntax argument when InferredTupleElementName(argument) == name.TrimStart('@') => $"{name}: ",
            _ => "",
        };
    }

    string? InferredTupleElementName(ArgumentSyntax argument)
    {
        if (argument is not { NameColon: null, Parent: TupleExpressionSyntax tuple })
        {
            return null;
        }

        if (project.ModelOf(tuple).GetTypeInfo(tuple).ConvertedType is not INamedTypeSymbol { IsTupleType: true } type)
        {
            return null;
        }

        return type.TupleElements[tuple.Arguments.IndexOf(argument)].Name;
    }
}
