namespace Comptime.Model;

/// <summary>What can be a macro (CT0001).</summary>
static class DeclarationRules
{
    public static Diagnostic? Check(Macro macro, Compilation compilation) =>
        Objection(macro, compilation) is var (reason, fix)
            ? MisuseDiagnostics.NotAMacro.At(
                macro.Symbol.Locations[0],
                $"{(macro.Symbol.CanBeReferencedByName ? $"'{macro.Symbol.Name}'" : "This")} cannot be a macro: {reason}",
                fix
            )
            : null;

    static (string Reason, CodeFixKind? Fix)? Objection(Macro macro, Compilation compilation) =>
        macro.Symbol switch
        {
            IMethodSymbol { MethodKind: not (MethodKind.Ordinary or MethodKind.LocalFunction) }
            or IPropertySymbol { CanBeReferencedByName: false } => (
                "only a method, a property or a local function can be one. Move the code into one of those.",
                null
            ),
            _ when !macro.NeedsNoInstance => (
                "there is no instance at build time. Make it static.",
                CodeFixKind.MakeStatic
            ),
            { IsAbstract: true } or { IsVirtual: true } => (
                "which body runs is decided at run time. Move the code into a plain static method.",
                null
            ),
            _ when ImplementsInterface(macro.Symbol) => (
                "it implements an interface member. Move the code into a macro that this member calls.",
                null
            ),
            IPropertySymbol { SetMethod: not null } => ("it can be set at run time. Remove the setter.", null),
            IPropertySymbol { RefKind: not RefKind.None } or IMethodSymbol { RefKind: not RefKind.None } => (
                "a reference is not a value. Return by value.",
                null
            ),
            IMethodSymbol { IsAsync: true, ReturnsVoid: true } => (
                "the build cannot wait for 'async void'. Return Task.",
                null
            ),
            _ when macro.Role == Role.Value
                    && macro.Parameters.FirstOrDefault(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out)
                        is { } variable => (
                $"'{variable.Name}' stands for a run-time variable. Return the value instead, in a tuple if need be.",
                null
            ),
            _ when ShapeOf(macro) is { } shape => (shape, null),
            _ when macro.AsksForExport && !MacroVisibility.CanBeSeenOutside(macro.Symbol) => (
                "no other assembly could call it. Make it public, or remove Export = true.",
                null
            ),
            _ when MacroVisibility.DispositionOf(macro, compilation) == MacroDisposition.Refused => (
                "other assemblies can call it, and it has no one value to keep for them. "
                    + "Add Export = true to run it in their builds, or make it internal.",
                CodeFixKind.Export
            ),
            _ => null,
        };

    static string? ShapeOf(Macro macro)
    {
        var isMember = macro is { Symbol: IMethodSymbol { MethodKind: MethodKind.Ordinary }, IsGeneric: false };
        var isPlain = isMember && macro.Parameters.IsEmpty;
        var result = macro.ResultType is INamedTypeSymbol { Name: "Task" or "ValueTask" } task
            ? task.TypeArguments.FirstOrDefault()
            : macro.ResultType;
        return macro.Role switch
        {
            Role.Literal
                when !isMember
                    || macro is not { Parameters.Length: 1, ResultType.SpecialType: SpecialType.System_String } =>
                "a literal writer is declared as 'static string Write(T value)', with no type parameters.",
            Role.Source when !isPlain || result?.SpecialType != SpecialType.System_String =>
                "a source macro is declared as 'static string M()', with no type parameters.",
            Role.Finish when !isPlain || result is { SpecialType: not SpecialType.System_Void } =>
                "a finishing macro is declared as 'static void M()', with no type parameters.",
            Role.Const
                when !isPlain
                    || result is null
                    || !(ConstantPosition.IsConstantType(result) || result is IErrorTypeSymbol) =>
                "a constant comes from a method without parameters or type parameters that returns a number, a string, a bool, a char or an enum.",
            Role.Const when !SyntaxFacts.IsValidIdentifier(macro.Argument) =>
                $"'{macro.Argument}' is not a valid name for its constant.",
            Role.Const
                when SymbolFacts.Containers(macro.Symbol).FirstOrDefault(type => !IsPartial(type)) is { } whole =>
                $"its constant is declared in another file. Make '{whole.Name}' partial.",
            Role.Expand
                when macro.Symbol is not IMethodSymbol { MethodKind: MethodKind.Ordinary }
                    || macro.Symbol.ContainingType.IsGenericType =>
                "only a method of a type without type parameters can have an expander.",
            Role.Expand when macro.Expander is null =>
                $"its type has no expander. Add 'static string {macro.Argument}(MacroCall call)'.",
            _ => null,
        };
    }

    static bool IsPartial(INamedTypeSymbol type) =>
        !type.IsFileLocal
        && SymbolFacts
            .Declarations(type)
            .OfType<TypeDeclarationSyntax>()
            .All(part => part.Modifiers.Any(SyntaxKind.PartialKeyword));

    static bool ImplementsInterface(ISymbol member) =>
        member
            .ContainingType.AllInterfaces.SelectMany(contract => contract.GetMembers(member.Name))
            .Any(required =>
                SymbolEqualityComparer.Default.Equals(
                    member.ContainingType.FindImplementationForInterfaceMember(required),
                    member
                )
            );
}
