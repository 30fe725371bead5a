namespace Comptime.Model;

/// <summary>
/// The signature that each kind of macro needs. A rule gives null if the macro fits, or else the end of the message
/// "'Name' cannot be a macro: ".
/// </summary>
static class SignatureRules
{
    public static string? ForValue(Macro macro)
    {
        var variable = macro.Parameters.FirstOrDefault(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out);
        if (variable is null)
        {
            return null;
        }

        return $"'{variable.Name}' stands for a run-time variable. Return the value instead, in a tuple if need be.";
    }

    public static string? ForExpandable(Macro macro)
    {
        if (!IsOrdinaryMethod(macro) || macro.Symbol.ContainingType.IsGenericType)
        {
            return "only a method of a type without type parameters can have an expander.";
        }

        if (macro.Expander is null)
        {
            return $"its type has no expander. Add 'static string {macro.Argument}(MacroCall call)'.";
        }

        return null;
    }

    public static string? ForConstant(Macro macro)
    {
        // An unknown type may be an enum that a source macro has yet to write.
        var result = AwaitedResult(macro);
        var isConstant = result is IErrorTypeSymbol || (result is not null && ConstantPosition.IsConstantType(result));
        if (!TakesNoArguments(macro) || !isConstant)
        {
            return RefuseGenericTypeAround(macro)
                ?? "a constant comes from a method without parameters or type parameters "
                    + "that returns a number, a string, a bool, a char or an enum.";
        }

        if (!SyntaxFacts.IsValidIdentifier(macro.Argument))
        {
            return $"'{macro.Argument}' is not a valid name for its constant.";
        }

        if (SymbolFacts.ContainingTypes(macro.Symbol).FirstOrDefault(type => !IsPartial(type)) is { } closedType)
        {
            return $"its constant is declared in another file. Make '{closedType.Name}' partial.";
        }

        return null;
    }

    public static string? ForSource(Macro macro) => ReturnsText(macro, "a source macro");

    public static string? ForFinisher(Macro macro) => ReturnsNothing(macro, "a finishing macro");

    public static string? ForAttached(Macro macro)
    {
        if (macro.Symbol is not IMethodSymbol { MethodKind: MethodKind.Ordinary } method)
        {
            return "only a method of an attribute class can be attached. Move the code into one.";
        }

        // An unknown base may be a class that a source macro has yet to write.
        var hasUnknownBase = SymbolFacts.SelfAndBaseTypes(macro.Owner).Last() is IErrorTypeSymbol;
        if (!SymbolFacts.IsAttributeClass(macro.Owner) && !hasUnknownBase)
        {
            return $"'{macro.Owner.Name}' is not an attribute. Move the method to a class that derives from Attribute.";
        }

        if (method.IsStatic)
        {
            return "the build calls it on the attribute, which holds the arguments of each use. Remove 'static'.";
        }

        var returnsNothing = AwaitedResult(macro) is null || method.ReturnsVoid;
        if (!TakesOneDeclaration(method) || !returnsNothing)
        {
            return $"an attached macro is declared as 'void {macro.Name}(MacroDeclaration target)', "
                + "with no type parameters. It may also return Task or ValueTask.";
        }

        return null;
    }

    /// <summary>Whether a method has the parameters of an attached macro.</summary>
    public static bool TakesOneDeclaration(IMethodSymbol method) =>
        method is { IsGenericMethod: false, Parameters.Length: 1 }
        && method.Parameters[0].RefKind == RefKind.None
        && Markers.IsApiType(method.Parameters[0].Type, "MacroDeclaration");

    public static string? ForLiteralWriter(Macro macro)
    {
        var takesOneValue = IsOrdinaryMethod(macro) && !macro.IsGeneric && macro.Parameters.Length == 1;
        if (takesOneValue && macro.ResultType.SpecialType == SpecialType.System_String)
        {
            return null;
        }

        return RefuseGenericTypeAround(macro)
            ?? "a literal writer is declared as 'static string Write(T value)', with no type parameters.";
    }

    /// <summary>The rule for <c>static string M()</c>, which may be async.</summary>
    /// <param name="macro">The macro.</param>
    /// <param name="description">What the message calls its kind, such as "a source macro".</param>
    public static string? ReturnsText(Macro macro, string description)
    {
        if (TakesNoArguments(macro) && AwaitedResult(macro)?.SpecialType == SpecialType.System_String)
        {
            return null;
        }

        return RefuseGenericTypeAround(macro)
            ?? $"{description} is declared as 'static string M()', with no type parameters.";
    }

    /// <summary>The rule for <c>static void M()</c>, which may be async.</summary>
    /// <param name="macro">The macro.</param>
    /// <param name="description">What the message calls its kind, such as "a finishing macro".</param>
    public static string? ReturnsNothing(Macro macro, string description)
    {
        if (TakesNoArguments(macro) && AwaitedResult(macro) is null or { SpecialType: SpecialType.System_Void })
        {
            return null;
        }

        return RefuseGenericTypeAround(macro)
            ?? $"{description} is declared as 'static void M()', with no type parameters.";
    }

    /// <summary>The more exact reason for a wrong signature, where the type parameters are not its own.</summary>
    static string? RefuseGenericTypeAround(Macro macro)
    {
        if (SymbolFacts.ContainingTypes(macro.Symbol).FirstOrDefault(type => type.Arity > 0) is not { } generic)
        {
            return null;
        }

        return $"it is in the generic type '{generic.Name}', and the build has no type arguments to run it with. "
            + "Move it to a type without type parameters.";
    }

    static bool IsOrdinaryMethod(Macro macro) => macro.Symbol is IMethodSymbol { MethodKind: MethodKind.Ordinary };

    static bool TakesNoArguments(Macro macro) =>
        IsOrdinaryMethod(macro) && !macro.IsGeneric && macro.Parameters.IsEmpty;

    /// <returns>The result's type, looking through a task, or null for a task without a result.</returns>
    static ITypeSymbol? AwaitedResult(Macro macro)
    {
        if (macro.ResultType is INamedTypeSymbol { Name: "Task" or "ValueTask" } task)
        {
            return task.TypeArguments.FirstOrDefault();
        }

        return macro.ResultType;
    }

    static bool IsPartial(INamedTypeSymbol type) =>
        !type.IsFileLocal
        && SymbolFacts
            .Declarations(type)
            .OfType<TypeDeclarationSyntax>()
            .All(part => part.Modifiers.Any(SyntaxKind.PartialKeyword));
}
