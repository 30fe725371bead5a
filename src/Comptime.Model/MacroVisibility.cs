namespace Comptime.Model;

/// <summary>What becomes of a macro's declaration.</summary>
enum MacroDisposition
{
    /// <summary>It is left out of the program.</summary>
    Removed,

    /// <summary>It stays, and runs in the build of whoever calls it.</summary>
    Exported,

    /// <summary>It stays, and its body becomes the value from this build.</summary>
    Baked,

    /// <summary>It is an error: other assemblies could call it, but it has no one value and is not exported.</summary>
    Refused,
}

/// <summary>Decides what becomes of a macro's declaration, by who can see it.</summary>
static class MacroVisibility
{
    public static MacroDisposition DispositionOf(Macro macro, Compilation compilation)
    {
        if (macro.Kind == MacroKinds.Attached)
        {
            return DispositionOfAttached(macro, compilation);
        }

        if (!macro.Kind.IsCalledByProgram)
        {
            return MacroDisposition.Removed;
        }

        if (macro.AsksForExport)
        {
            return MacroDisposition.Exported;
        }

        if (IsPublic(macro, compilation))
        {
            return HasOneValue(macro) ? MacroDisposition.Baked : MacroDisposition.Refused;
        }

        if (CanBeSeenOutside(macro.Symbol) && HasFriendAssemblies(compilation))
        {
            return HasOneValue(macro) ? MacroDisposition.Baked : MacroDisposition.Exported;
        }

        return MacroDisposition.Removed;
    }

    /// <summary>
    /// The same, for a build. With <c>ComptimeKeepMacros</c>, a test project must find the real body of an internal
    /// macro.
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
    public static bool IsPublic(Macro macro, Compilation compilation) => IsPublic(macro.Symbol, compilation);

    /// <summary>Whether another assembly could see a symbol, if need be through <c>InternalsVisibleTo</c>.</summary>
    public static bool CanBeSeenOutside(ISymbol symbol) => HoldsForSelfAndContainers(symbol, IsVisibleToFriends);

    /// <summary>Whether a member is part of a library's API, or is open to a friend assembly.</summary>
    public static bool IsSeenByOtherAssemblies(ISymbol member, Compilation compilation) =>
        IsPublic(member, compilation) || (CanBeSeenOutside(member) && HasFriendAssemblies(compilation));

    /// <summary>Whether a member is part of a library's API.</summary>
    public static bool IsPublic(ISymbol member, Compilation compilation)
    {
        var isLibrary = compilation.Options.OutputKind == OutputKind.DynamicallyLinkedLibrary;
        return isLibrary && HoldsForSelfAndContainers(member, IsPublicOrProtected);
    }

    // Whoever can use the attribute sets off its macro, be the method private or not.
    static MacroDisposition DispositionOfAttached(Macro macro, Compilation compilation)
    {
        if (macro.AsksForExport)
        {
            return MacroDisposition.Exported;
        }

        if (IsPublic(macro.Owner, compilation))
        {
            return MacroDisposition.Refused;
        }

        return IsSeenByOtherAssemblies(macro.Owner, compilation) ? MacroDisposition.Exported : MacroDisposition.Removed;
    }

    /// <summary>Whether every call gives the same value, as nothing can be passed to the macro.</summary>
    static bool HasOneValue(Macro macro) =>
        macro.CallsBecomeValues && macro.Parameters.IsEmpty && !macro.IsGeneric && macro.Symbol.IsStatic;

    static bool HasFriendAssemblies(Compilation compilation)
    {
        var attributes = compilation.Assembly.GetAttributes();
        return attributes.Any(attribute => attribute.AttributeClass?.Name == "InternalsVisibleToAttribute");
    }

    static bool IsPublicOrProtected(ISymbol symbol)
    {
        var accessibility = symbol.DeclaredAccessibility;
        return accessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;
    }

    static bool IsVisibleToFriends(ISymbol symbol) =>
        !SymbolFacts.IsPrivate(symbol) && symbol is not INamedTypeSymbol { IsFileLocal: true };

    static bool HoldsForSelfAndContainers(ISymbol symbol, Func<ISymbol, bool> condition) =>
        condition(symbol) && SymbolFacts.ContainingTypes(symbol).All(condition);
}
