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
            _ when macro.Kind.CheckSignature(macro) is { } shape => (shape, null),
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
