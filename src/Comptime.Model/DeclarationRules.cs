namespace Comptime.Model;

/// <summary>What can be a macro (CT0001).</summary>
static class DeclarationRules
{
    /// <returns>The first rule that a macro's declaration breaks, or null.</returns>
    public static Diagnostic? Check(Macro macro, Compilation compilation) =>
        CheckKindOfMember(macro) ?? CheckDispatch(macro) ?? CheckSignature(macro) ?? CheckExport(macro, compilation);

    static Diagnostic? CheckKindOfMember(Macro macro)
    {
        var isAllowed = macro.Symbol switch
        {
            IMethodSymbol method => method.MethodKind is MethodKind.Ordinary or MethodKind.LocalFunction,
            IPropertySymbol property => property.CanBeReferencedByName,
            _ => true,
        };
        if (isAllowed || macro.Kind == MacroKinds.Attached)
        {
            return null;
        }

        return NotAMacro(
            macro,
            "only a method, a property or a local function can be one. Move the code into one of those."
        );
    }

    /// <summary>The build must be able to tell from a call alone which code runs.</summary>
    static Diagnostic? CheckDispatch(Macro macro)
    {
        // The build makes the attribute itself, and so knows which override runs.
        if (macro.Kind == MacroKinds.Attached)
        {
            return null;
        }

        if (!macro.NeedsNoInstance)
        {
            return NotAMacro(macro, "there is no instance at build time. Make it static.", CodeFixKind.MakeStatic);
        }

        if (macro.Symbol.IsAbstract || macro.Symbol.IsVirtual)
        {
            return NotAMacro(
                macro,
                "which body runs is decided at run time. Move the code into a plain static method."
            );
        }

        if (ImplementsInterface(macro.Symbol))
        {
            return NotAMacro(
                macro,
                "it implements an interface member. Move the code into a macro that this member calls."
            );
        }

        return null;
    }

    static Diagnostic? CheckSignature(Macro macro)
    {
        if (macro.Symbol is IPropertySymbol { SetMethod: not null })
        {
            return NotAMacro(macro, "it can be set at run time. Remove the setter.");
        }

        if (ReturnsReference(macro.Symbol))
        {
            return NotAMacro(macro, "a reference is not a value. Return by value.");
        }

        if (macro.Symbol is IMethodSymbol { IsAsync: true, ReturnsVoid: true })
        {
            return NotAMacro(macro, "the build cannot wait for 'async void'. Return Task.");
        }

        if (macro.Kind.CheckSignature(macro) is { } reason)
        {
            return NotAMacro(macro, reason);
        }

        return null;
    }

    static Diagnostic? CheckExport(Macro macro, Compilation compilation)
    {
        if (macro.Kind == MacroKinds.Attached)
        {
            return CheckExportOfAttribute(macro, compilation);
        }

        if (macro.AsksForExport && !MacroVisibility.CanBeSeenOutside(macro.Symbol))
        {
            return NotAMacro(macro, "no other assembly could call it. Make it public, or remove Export = true.");
        }

        if (MacroVisibility.DispositionOf(macro, compilation) == MacroDisposition.Refused)
        {
            return NotAMacro(
                macro,
                "other assemblies can call it, and it has no one value to keep for them. "
                    + "Add Export = true to run it in their builds, or make it internal.",
                CodeFixKind.Export
            );
        }

        return null;
    }

    static Diagnostic? CheckExportOfAttribute(Macro macro, Compilation compilation)
    {
        var attribute = macro.Owner.Name;
        if (macro.AsksForExport && !MacroVisibility.CanBeSeenOutside(macro.Owner))
        {
            return NotAMacro(
                macro,
                $"no other assembly could use '{attribute}'. Make that class public, or remove Export = true."
            );
        }

        if (MacroVisibility.DispositionOf(macro, compilation) == MacroDisposition.Refused)
        {
            return NotAMacro(
                macro,
                $"other assemblies can use '{attribute}', and it would do nothing there. "
                    + "Add Export = true to run the macro in their builds, or make the class internal.",
                CodeFixKind.Export
            );
        }

        return null;
    }

    static bool ReturnsReference(ISymbol member) =>
        member is IPropertySymbol { RefKind: not RefKind.None } or IMethodSymbol { RefKind: not RefKind.None };

    static bool ImplementsInterface(ISymbol member)
    {
        var type = member.ContainingType;
        return type
            .AllInterfaces.SelectMany(contract => contract.GetMembers(member.Name))
            .Select(type.FindImplementationForInterfaceMember)
            .Any(implementation => SymbolEqualityComparer.Default.Equals(implementation, member));
    }

    static Diagnostic NotAMacro(Macro macro, string reason, CodeFixKind? fix = null)
    {
        var symbol = macro.Symbol;
        var subject = symbol.CanBeReferencedByName ? $"'{symbol.Name}'" : "This";
        return MisuseDiagnostics.NotAMacro.At(symbol.Locations[0], $"{subject} cannot be a macro: {reason}", fix);
    }
}
