using System.Text;
using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>
/// Keeps caller information for the calls that the compiler adds to a site, such as those to the handler of an
/// interpolated string. They have no argument list to pin it in, so the entry runs in a member of the caller's name.
/// </summary>
/// <param name="MemberName">The name of the member around the site, if such a call asks for it.</param>
/// <param name="Identity">All that such calls are told, which makes sites with the same tokens differ.</param>
sealed record ImplicitCallerInfo(string? MemberName, string Identity)
{
    /// <summary>Stands for the name of the top-level statements, which C# cannot spell.</summary>
    const string TopLevelPlaceholder = "__TopLevelCaller";
    const string TopLevelName = WellKnownMemberNames.TopLevelStatementsEntryPointMethodName;

    /// <param name="site">The call.</param>
    /// <param name="locals">The declarations that are copied with it.</param>
    /// <param name="model">The model of its file.</param>
    /// <returns>Null if no added call takes caller information.</returns>
    public static ImplicitCallerInfo? Of(SyntaxNode site, IEnumerable<SyntaxNode> locals, SemanticModel model)
    {
        List<SyntaxNode> code = [site, .. locals];
        var attributes = code.SelectMany(part => CallerAttributesIn(part, model)).ToHashSet();
        if (attributes.Count == 0)
        {
            return null;
        }

        var memberName = attributes.Remove(CallerInfo.MemberName) ? NameOfMemberAround(site, model) : null;
        var identity = new StringBuilder(memberName);
        if (attributes.Contains(CallerInfo.FilePath) || attributes.Contains(CallerInfo.LineNumber))
        {
            identity.AppendJoin(' ', code.Select(part => part.GetLocation().GetMappedLineSpan()));
        }

        if (attributes.Count > 0)
        {
            identity.AppendJoin(' ', code);
        }

        return new(memberName, identity.ToString());
    }

    /// <summary>A class <c>__Caller</c>, whose <c>__Invoke()</c> runs statements as a member of some name.</summary>
    public static string CallerClass(string memberName, string statements)
    {
        const string Result = SliceEntry.Result;
        const string Code = $"global::System.Func<{Result}> __Code;";
        var setCode = $"__Caller() {{ __Code = () => {{ {statements} }}; }}";

        // An explicit implementation has the name without hiding the caller's own member from the statements.
        var name = memberName == TopLevelName ? TopLevelPlaceholder : "@" + memberName;
        var (bases, members, invocation) = memberName switch
        {
            WellKnownMemberNames.InstanceConstructorName => ("", $"{Code} {setCode}", "new __Caller().__Code()"),
            WellKnownMemberNames.StaticConstructorName => ("", $"static {Code} static {setCode}", "__Code()"),
            _ => (
                ": __Caller.__Named",
                $"internal interface __Named {{ {Result} {name}(); }} {Result} __Named.{name}() {{ {statements} }}",
                $"((__Named)new __Caller()).{name}()"
            ),
        };
        return $"{SliceEditor.GeneratedAttribute} sealed class __Caller {bases} "
            + $"{{ {members} internal static {Result} __Invoke() => {invocation}; }}";
    }

    /// <summary>Gives the members that stand for top-level statements their name, in a parsed file.</summary>
    public static SyntaxTree NameTopLevelCallers(SyntaxTree tree, string text)
    {
        if (!text.Contains(TopLevelPlaceholder, StringComparison.Ordinal))
        {
            return tree;
        }

        var root = tree.GetRoot();
        var placeholders = root.DescendantTokens().Where(token => token.Text == TopLevelPlaceholder);
        var renamed = (CSharpSyntaxNode)root.ReplaceTokens(placeholders, (token, _) => WithTopLevelName(token));
        return CSharpSyntaxTree.Create(renamed, (CSharpParseOptions)tree.Options, tree.FilePath, Encoding.UTF8);
    }

    static SyntaxToken WithTopLevelName(SyntaxToken token) =>
        SyntaxFactory.Identifier(token.LeadingTrivia, token.Kind(), token.Text, TopLevelName, token.TrailingTrivia);

    static IEnumerable<string> CallerAttributesIn(SyntaxNode code, SemanticModel model) =>
        ImplicitCalls
            .OperationsIn(code, model)
            .Where(operation => operation.IsImplicit || !HasArgumentList(operation))
            .SelectMany(operation => ImplicitCalls.MembersUsedBy(operation, model))
            .OfType<IMethodSymbol>()
            .SelectMany(method => method.Parameters)
            .Where(parameter => parameter.IsOptional)
            .SelectMany(parameter => parameter.GetAttributes())
            .Select(attribute => attribute.AttributeClass?.Name ?? "")
            .Where(CallerInfo.Attributes.Contains);

    static bool HasArgumentList(IOperation operation) =>
        operation is IInvocationOperation or IObjectCreationOperation or IMemberReferenceOperation;

    static string? NameOfMemberAround(SyntaxNode site, SemanticModel model)
    {
        var member = model.GetEnclosingSymbol(site.SpanStart);
        if (
            site.FirstAncestorOrSelf<AttributeListSyntax>()?.FirstAncestorOrSelf<MemberDeclarationSyntax>() is { } owner
        )
        {
            member = SymbolFacts.DeclaredBy(owner, model).FirstOrDefault();
        }

        while (member?.ContainingSymbol is IMethodSymbol or IFieldSymbol or IPropertySymbol)
        {
            member = member.ContainingSymbol;
        }

        return member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor } => member.Name,
            IMethodSymbol { AssociatedSymbol: { } property } => WithoutInterface(property),
            IFieldSymbol { AssociatedSymbol: { } property } => WithoutInterface(property),
            IMethodSymbol or IFieldSymbol or IPropertySymbol or IEventSymbol => WithoutInterface(member),
            _ => null,
        };
    }

    static string WithoutInterface(ISymbol member) => member.MetadataName.Split('.')[^1];
}
