namespace Comptime.Model;

/// <summary>What becomes of a macro's declaration.</summary>
enum MacroDisposition
{
    Removed,

    /// <summary>It stays, and runs in the build of whoever calls it.</summary>
    Exported,

    /// <summary>It stays, and its body becomes the value from this build.</summary>
    Baked,

    /// <summary>Other assemblies could call it, and it has neither one value nor leave to be exported.</summary>
    Refused,
}

/// <summary>Decides the fate of macros by who can see them.</summary>
static class MacroVisibility
{
    public static MacroDisposition DispositionOf(Macro macro, Compilation compilation)
    {
        if (!macro.Kind.IsCalledByProgram)
        {
            return MacroDisposition.Removed;
        }

        var isPublic = IsPublic(macro, compilation);
        var isForFriends =
            !isPublic
            && CanBeSeenOutside(macro.Symbol)
            && compilation
                .Assembly.GetAttributes()
                .Any(attribute => attribute.AttributeClass?.Name == "InternalsVisibleToAttribute");
        return macro.AsksForExport ? MacroDisposition.Exported
            : !isPublic && !isForFriends ? MacroDisposition.Removed
            : macro is { CallsBecomeValues: true, Parameters.IsEmpty: true, IsGeneric: false, Symbol.IsStatic: true }
                ? MacroDisposition.Baked
            : isForFriends ? MacroDisposition.Exported
            : MacroDisposition.Refused;
    }

    /// <summary>
    /// The same, for a build. With <c>ComptimeKeepMacros</c>, a test project must find the real body of an internal macro.
    /// </summary>
    public static MacroDisposition DispositionOf(Macro macro, Compilation compilation, bool keepsMacros)
    {
        var disposition = DispositionOf(macro, compilation);
        if (keepsMacros && disposition == MacroDisposition.Baked && !IsPublic(macro, compilation))
        {
            return MacroDisposition.Exported;
        }

        return disposition;
    }

    /// <summary>Whether a macro is part of a library's API.</summary>
    public static bool IsPublic(Macro macro, Compilation compilation) =>
        compilation.Options.OutputKind is OutputKind.DynamicallyLinkedLibrary
        && IsWithin(macro.Symbol, part =>
            part.DeclaredAccessibility
                is Accessibility.Public
                    or Accessibility.Protected
                    or Accessibility.ProtectedOrInternal
        );

    public static bool CanBeSeenOutside(ISymbol symbol) =>
        IsWithin(symbol, part =>
            part.DeclaredAccessibility != Accessibility.Private && part is not INamedTypeSymbol { IsFileLocal: true }
        );

    static bool IsWithin(ISymbol symbol, Func<ISymbol, bool> reach) =>
        reach(symbol) && SymbolFacts.Containers(symbol).All(reach);
}
