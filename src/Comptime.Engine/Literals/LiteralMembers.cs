using Comptime.Engine.Slice;

namespace Comptime.Engine.Literals;

/// <summary>A value as members of a class: a method that gives it, and for a read-only one, the place where it is kept.</summary>
/// <param name="Members">The declarations.</param>
/// <param name="Call">How to call the method, without its class.</param>
/// <param name="Named">The types that the declarations name.</param>
/// <param name="Within">The types whose private members they use.</param>
sealed record LiteralMembers(
    string Members,
    string Call,
    IReadOnlyCollection<INamedTypeSymbol> Named,
    IReadOnlyCollection<INamedTypeSymbol> Within
)
{
    /// <param name="number">Tells it from the other literals.</param>
    /// <param name="value">The value, or null for a call that can never happen.</param>
    /// <param name="type">The static type, or null for that of the value's last instruction.</param>
    /// <param name="stream">For a large value, an expression that opens its program.</param>
    /// <param name="isProperty">Whether it stands for a property, which unlike a method's result can be tested for null and then used.</param>
    /// <param name="compilation">The project.</param>
    /// <param name="support">The members that it may lean on.</param>
    public static LiteralMembers Of(
        int number,
        EncodedValue? value,
        ITypeSymbol? type,
        string? stream,
        bool isProperty,
        CSharpCompilation compilation,
        SupportMembers support
    )
    {
        var typeNames = new TypeNameWriter(compilation, support);
        var knowsNullability =
            compilation.LanguageVersion >= LanguageVersion.CSharp8
            && type is not null
            && SymbolFacts
                .Parts(type)
                .Any(part => part.IsReferenceType && part.NullableAnnotation != NullableAnnotation.None);
        var returned = type is null
            ? typeNames.Of(InstructionReader.Of(value!).Last().Form.Type)
            : typeNames.Of(type, knowsNullability);
        var stored =
            type is not null && SliceEntry.IsSpan(type)
                ? typeNames.Of(
                    compilation.CreateArrayTypeSymbol(((INamedTypeSymbol)type).TypeArguments[0]),
                    knowsNullability
                )
                : returned;
        var (statements, result) = value is null
            ? ([], "throw " + support.Use(SupportMembers.Cut) + "()")
            : Code(value, stream, stored, typeNames, support);

        var (generic, method, keeper) = (typeNames.TypeParameters, $"V{number}", $"S{number}");
        var signature = $"internal static {returned} {method}{generic}({typeNames.Parameters})";
        var isShared =
            value is not null
            && (
                value.IsReadOnly || (type is { IsRefLikeType: true, Name: "ReadOnlySpan" } && value.HasReadOnlyElements)
            )
            && (stream is not null || !value.IsScalar)
            && type is not { IsRefLikeType: true, Name: "Span" };
        var members =
            !isShared ? signature + Body(statements, result)
            : generic.Length == 0 ? signature + KeptByTheRuntime(keeper, stored, Body(statements, result))
            : signature + KeptByHand(keeper + generic, stored, statements, result);
        isProperty &= generic.Length == 0;
        members += isProperty ? $"\ninternal static {returned} P{number} => {method}();" : "";
        return new(
            knowsNullability ? $"#nullable enable annotations\n{members}\n#nullable disable" : members,
            isProperty ? $"P{number}" : $"{method}({typeNames.Lambdas})",
            typeNames.Named,
            [.. (value?.Forms ?? []).Select(form => form.Within).OfType<TypeName>().Select(typeNames.Find)]
        );
    }

    public static string Indent(string code) =>
        string.Join(
            '\n',
            code.Split('\n').Select(line => line.Length == 0 || line.StartsWith('#') ? line : "    " + line)
        );

    static (List<string>, string) Code(
        EncodedValue value,
        string? stream,
        string type,
        TypeNameWriter typeNames,
        SupportMembers support
    )
    {
        if (stream is not null)
        {
            var (statements, top) = new LoaderCode(typeNames, support).Write(value, stream);
            return (statements, $"({type}){top}");
        }

        var readable = new ReadableCode(typeNames);
        var (expression, made) = readable.Write(value);
        return (
            readable.Statements,
            made is null ? $"default({type})"
            : typeNames.Of(made) == type.TrimEnd('?') ? expression
            : $"({type})({expression})"
        );
    }

    static string KeptByTheRuntime(string keeper, string type, string body)
    {
        var members = Indent($"internal static readonly {type} It = New();\nstatic {type} New(){body}");
        return $" => {keeper}.It;\nstatic class {keeper}\n{{\n{members}\n}}";
    }

    // An anonymous type is made by a lambda that the call passes, which no field initializer can see.
    static string KeptByHand(string keeper, string type, List<string> statements, string result) =>
        Body(
            [$"if ({keeper}.It != null) return ({type}){keeper}.It;", .. statements],
            $"({type})({keeper}.It = {result})"
        ) + $"\nstatic class {keeper} {{ internal static object It; }}";

    public static string Body(List<string> statements, string result) =>
        statements.Count == 0
            ? $" => {result};"
            : $"\n{{\n{Indent(string.Join('\n', [.. statements, $"return {result};"]))}\n}}";
}
