using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Literals;

/// <summary>Tells where a program would notice that two calls gave it the same object.</summary>
static class ResultIdentity
{
    /// <summary>Whether a call only reads a static field, and so gives every site one object at run time too.</summary>
    public static bool IsStored(Site site, WorkingCompilation project)
    {
        var macro = site.Macro.Symbol;
        if (Markers.IsBuiltIn(macro))
        {
            return macro.Name == "Eval" && OnlyReturnsStoredValues([site.Node], project);
        }

        return SymbolFacts.HasBackingField(macro) || OnlyReturnsStoredValues(SymbolFacts.Declarations(macro), project);
    }

    /// <summary>Whether a value makes an object of a class that is not .NET's and has no <c>Equals</c>.</summary>
    public static bool MakesOwnObject(EncodedValue value, TypeNameWriter typeNames, WorkingCompilation project) =>
        value
            .Forms.Where(form => form.Op is ValueOpCode.Make or ValueOpCode.Custom)
            .Where(form => form.Type.Name.Length > 0)
            .Select(form => typeNames.Resolve(form.Type))
            .Any(type => !project.IsFramework(type.ContainingAssembly) && InheritsEqualsOfObject(type));

    static bool InheritsEqualsOfObject(INamedTypeSymbol type)
    {
        for (var level = type; level is not null; level = level.BaseType)
        {
            if (level.GetMembers(nameof(Equals)).Any(member => member.IsOverride))
            {
                return false;
            }
        }

        return type.IsReferenceType;
    }

    static bool OnlyReturnsStoredValues(IEnumerable<SyntaxNode> code, WorkingCompilation project)
    {
        var returns = code.SelectMany(node => ImplicitCalls.OperationsIn(node, project.ModelOf(node)))
            .OfType<IReturnOperation>()
            .ToList();
        return returns.Count > 0
            && returns.TrueForAll(exit => exit.Kind == OperationKind.Return && IsStoredValue(exit.ReturnedValue));
    }

    static bool IsStoredValue(IOperation? value) =>
        value switch
        {
            IConversionOperation { Conversion.IsReference: true } conversion => IsStoredValue(conversion.Operand),
            IFieldReferenceOperation read => read.Field is { IsStatic: true, IsReadOnly: true },
            IPropertyReferenceOperation read => read.Property.IsStatic && SymbolFacts.HasBackingField(read.Property),
            _ => false,
        };
}
