using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>Keeps what the compiler has learned from a wrapper from causing warnings in the original body.</summary>
static class FlowReset
{
    /// <summary>The compiler follows the argument of this call, and then leaves the whole call out.</summary>
    const string OmittedCall = "global::System.Diagnostics.Contracts.Contract.Requires";

    /// <summary>The symbol under which it would not.</summary>
    const string CallCondition = "CONTRACTS_FULL";

    /// <summary>Statements that do nothing, to stand before the original where warnings are off.</summary>
    public static string Before(MemberBody body, BodyCode wrapper)
    {
        // Only the first unreachable statement gets a warning, as after a wrapper's 'if (true) return;'.
        const string FirstStatement = "{ int __unreachable = 0; } ";
        if (
            body.Language < LanguageVersion.CSharp8
            || body.Tree.Options.PreprocessorSymbolNames.Contains(CallCondition)
        )
        {
            return FirstStatement;
        }

        // After a wrapper's 'name?.Length', the compiler holds that 'name' may be null, until it is dereferenced.
        var names = VariableNamesIn(wrapper.Block).Intersect(VariableNamesIn(body.Code));
        var resets = names
            .Where(name => IsNeverNull(name, body))
            .Select(name => $"{OmittedCall}({TypeText.Identifier(name)}.GetType() is null); ");
        return FirstStatement + string.Concat(resets);
    }

    static IEnumerable<string> VariableNamesIn(SyntaxNode code) =>
        code.DescendantNodesAndSelf()
            .OfType<IdentifierNameSyntax>()
            .Where(name => !IsMemberOfOther(name))
            .Select(name => name.Identifier.ValueText);

    static bool IsMemberOfOther(IdentifierNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax } access
        && access.Name == name;

    static bool IsNeverNull(string name, MemberBody body)
    {
        if (body.Model.LookupSymbols(body.Code.SpanStart, name: name) is not [var symbol])
        {
            return false;
        }

        var type = symbol switch
        {
            IParameterSymbol { RefKind: not RefKind.Out } parameter when IsInReach(parameter, body) => parameter.Type,
            IFieldSymbol field when HasValueOnEntry(field, body.Method) => field.Type,
            IPropertySymbol { GetMethod: { } getter } property
                when HasValueOnEntry(property, body.Method) && body.Model.IsAccessible(body.Code.SpanStart, getter) =>
                property.Type,
            _ => null,
        };
        var mayBeNull = symbol
            .GetAttributes()
            .Any(attribute => attribute.AttributeClass?.Name is "AllowNullAttribute" or "MaybeNullAttribute");
        var isClass = type is { IsReferenceType: true, TypeKind: not (TypeKind.Dynamic or TypeKind.Error) };
        return isClass && !mayBeNull && type?.NullableAnnotation == NullableAnnotation.NotAnnotated;
    }

    // The parameter of a primary constructor or of an outer function is captured by its use, if it can be at all.
    static bool IsInReach(IParameterSymbol parameter, MemberBody body)
    {
        if (body.Method.Parameters.Any(own => own.Name == parameter.Name))
        {
            return true;
        }

        return body
            .Code.DescendantNodesAndSelf()
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == parameter.Name && !SymbolFacts.IsInNameOf(name))
            .Any(name => SymbolEqualityComparer.Default.Equals(body.Model.GetSymbolInfo(name).Symbol, parameter));
    }

    // A constructor has yet to set its members, and a local function may have no 'this'.
    static bool HasValueOnEntry(ISymbol member, IMethodSymbol method) =>
        method.MethodKind switch
        {
            MethodKind.Constructor or MethodKind.LocalFunction => member.IsStatic,
            MethodKind.StaticConstructor => false,
            _ => member.IsStatic || IsOwnMember(member, method),
        };

    static bool IsOwnMember(ISymbol member, IMethodSymbol method) =>
        !method.IsStatic
        && !SymbolFacts
            .ContainingTypes(method.ContainingType)
            .Contains(member.ContainingType, SymbolEqualityComparer.Default);
}
