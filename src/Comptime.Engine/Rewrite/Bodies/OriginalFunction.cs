using Comptime.Engine.Describe;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>The function that holds an original body, for a wrapper that needs it as an expression.</summary>
sealed class OriginalFunction(MemberBody body, int layer)
{
    public const string NamePrefix = "__original";
    public const string EnumeratorCancellation = "EnumeratorCancellationAttribute";

    const string AnalysisNamespace = "System.Diagnostics.CodeAnalysis";

    readonly IMethodSymbol method = body.Method;
    readonly TypeCodeWriter types = new((CSharpCompilation)body.Model.Compilation);
    readonly bool showsNullability = body.Model.GetNullableContext(body.Span.Start).AnnotationsEnabled();

    /// <summary>Whether it is a private method beside the member. Otherwise it is a local function in it.</summary>
    /// <remarks>
    /// A local function cannot use a struct's <c>this</c>. Before C# 9 it cannot repeat the parameters' attributes, and
    /// before C# 8 not even their names.
    /// </remarks>
    public bool IsMember =>
        method.MethodKind != MethodKind.LocalFunction
        && (body.Language < LanguageVersion.CSharp9 || (method.ContainingType.IsValueType && !method.IsStatic));

    public string Call => $"{Name}({string.Join(", ", Parameters.Select(ArgumentFor))})";

    public string ReturnType => types.Write(method.ReturnType.ToDisplayParts(Format()));

    string Name
    {
        get
        {
            var typeParameters = string.Join(
                ", ",
                method.TypeParameters.Select(type => TypeText.Identifier(type.Name))
            );
            return IsMember && method.IsGenericMethod ? $"{NamePrefix}{layer}<{typeParameters}>" : NamePrefix + layer;
        }
    }

    bool TakesAttributes => IsMember || body.Language >= LanguageVersion.CSharp9;

    /// <summary>Passed on and not captured, so that each run of an iterator starts from the same values.</summary>
    public IEnumerable<IParameterSymbol> Parameters
    {
        get
        {
            if (!IsMember && body.Language < LanguageVersion.CSharp8)
            {
                return [];
            }

            var hasReceiver = method is { IsStatic: false, MethodKind: not MethodKind.LocalFunction };
            if (hasReceiver && method.ContainingType.ExtensionParameter is { } receiver)
            {
                return [receiver, .. method.Parameters];
            }

            return method.Parameters;
        }
    }

    public static bool IsDeclaredBy(SyntaxNode member) =>
        member is MethodDeclarationSyntax { Body: { } block } && LayerMark.Of(block) is { IsOriginal: true };

    public string Header()
    {
        var returnType = method is { IsAsync: true, ReturnsVoid: true }
            ? "global::System.Threading.Tasks.Task"
            : ReturnType;
        var parameters = string.Join(", ", Parameters.Select(Declare));
        return $"{Attributes()}{string.Concat(Modifiers())}{returnType} {Name}({parameters}){Constraints()}";
    }

    IEnumerable<string> Modifiers()
    {
        if (IsMember)
        {
            yield return method.IsStatic ? "private static " : "private ";
            if (method.IsReadOnly && body.Language >= LanguageVersion.CSharp8)
            {
                yield return "readonly ";
            }

            if (FunctionSyntax.ModifiersOf(body.Member).Any(SyntaxKind.UnsafeKeyword))
            {
                yield return "unsafe ";
            }
        }

        if (method.IsAsync)
        {
            yield return "async ";
        }

        if (method.RefKind != RefKind.None)
        {
            yield return method.ReturnsByRefReadonly ? "ref readonly " : "ref ";
        }
    }

    /// <summary>The attributes that decide which warnings the body gets.</summary>
    string Attributes()
    {
        var ofProperty = method.AssociatedSymbol?.GetAttributes() ?? [];
        var ofValue = ofProperty.Where(attribute => !method.ReturnsVoid && IsAboutOutput(attribute));
        var text = AttributeLists(method.GetReturnTypeAttributes().Where(IsForAnalysis).Concat(ofValue), "return: ");
        if (IsMember)
        {
            var ofMember = method.GetAttributes().Concat(ofProperty).Where(IsAboutContext).Where(CanBeRepeated);
            text += AttributeLists(ofMember.DistinctBy(attribute => attribute.AttributeClass!.Name), "");
        }

        return text;
    }

    string Declare(IParameterSymbol parameter)
    {
        var attributes = parameter
            .GetAttributes()
            .Where(attribute => IsForAnalysis(attribute) || attribute.AttributeClass?.Name == EnumeratorCancellation);
        var options =
            SymbolDisplayParameterOptions.IncludeModifiers
            | SymbolDisplayParameterOptions.IncludeType
            | SymbolDisplayParameterOptions.IncludeName;
        return AttributeLists(attributes, "")
            + types.Write(parameter.ToDisplayParts(Format().WithParameterOptions(options)));
    }

    // An override inherits its constraints, so they are not in its text.
    string Constraints()
    {
        if (!IsMember)
        {
            return "";
        }

        var format = Format().AddGenericsOptions(SymbolDisplayGenericsOptions.IncludeTypeConstraints);
        var clauses = method
            .ToDisplayParts(format)
            .SkipWhile(part => part.Kind != SymbolDisplayPartKind.Keyword || part.ToString() != "where");
        return " " + types.Write(clauses);
    }

    SymbolDisplayFormat Format()
    {
        var format = SymbolDisplayFormat.FullyQualifiedFormat;
        var nullability = SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier;
        return showsNullability ? format.AddMiscellaneousOptions(nullability) : format;
    }

    string AttributeLists(IEnumerable<AttributeData> attributes, string target) =>
        TakesAttributes ? string.Concat(attributes.Select(attribute => $"[{target}global::{attribute}] ")) : "";

    static string ArgumentFor(IParameterSymbol parameter)
    {
        var prefix = parameter.RefKind switch
        {
            RefKind.Ref => "ref ",
            RefKind.Out => "out ",
            RefKind.In or RefKind.RefReadOnlyParameter => "in ",

            // A dynamic argument would have the call bound at run time.
            _ => parameter.Type.TypeKind == TypeKind.Dynamic ? "(object)" : "",
        };
        return prefix + TypeText.Identifier(parameter.Name);
    }

    static bool IsForAnalysis(AttributeData attribute) =>
        attribute.AttributeClass?.ContainingNamespace?.ToString() == AnalysisNamespace;

    static bool IsAboutOutput(AttributeData attribute) =>
        IsForAnalysis(attribute) && attribute.AttributeClass!.Name is "MaybeNullAttribute" or "NotNullAttribute";

    static bool IsAboutContext(AttributeData attribute) =>
        attribute.AttributeClass?.Name
            is "ObsoleteAttribute"
                or "UnscopedRefAttribute"
                or "MemberNotNullAttribute"
                or "MemberNotNullWhenAttribute"
                or "DoesNotReturnAttribute"
                or "RequiresUnreferencedCodeAttribute"
                or "RequiresDynamicCodeAttribute";

    // An array is not printed as code, and [Obsolete("…", true)] would make the wrapper's own call an error.
    static bool CanBeRepeated(AttributeData attribute) =>
        attribute.ConstructorArguments.All(argument => argument.Kind != TypedConstantKind.Array)
        && !attribute.ConstructorArguments.Skip(1).Any(argument => argument.Value is true);
}
