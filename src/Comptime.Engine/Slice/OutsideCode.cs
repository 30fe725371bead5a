using Comptime.Engine.Calls;
using Comptime.Engine.Load;

namespace Comptime.Engine.Slice;

/// <summary>What is known of code outside the project: the framework, Comptime itself and libraries.</summary>
static class OutsideCode
{
    public static bool Declares(ISymbol symbol, WorkingCompilation project) =>
        !SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, project.Compilation.Assembly);

    /// <summary>What a use of a member may do. For a property, both of its accessors count.</summary>
    public static IEnumerable<CallEffect> EffectsOf(ISymbol member, WorkingCompilation project)
    {
        if (member is not IPropertySymbol property)
        {
            return [EffectOf(member, project)];
        }

        IMethodSymbol?[] accessors = [property.GetMethod, property.SetMethod];
        return accessors.OfType<IMethodSymbol>().Select(accessor => EffectOf(accessor, project));
    }

    /// <summary>Whether a library's member is handed a way to look at the project.</summary>
    public static bool MayReflect(ISymbol member, WorkingCompilation project) =>
        member is IMethodSymbol method && (HasTypeArgumentFrom(project, method) || TakesTypeOrAssembly(method));

    static CallEffect EffectOf(ISymbol member, WorkingCompilation project)
    {
        if (member.ContainingAssembly.Name == Markers.AssemblyName)
        {
            return CallTable.ClassifyBuiltIn(member.Name);
        }

        if (project.IsRuntime(member.ContainingAssembly))
        {
            return CallTable.Classify(Callee.Of(member));
        }

        return CallEffect.Unknown;
    }

    static bool HasTypeArgumentFrom(WorkingCompilation project, IMethodSymbol method) =>
        method
            .TypeArguments.Concat(method.ContainingType.TypeArguments)
            .SelectMany(SymbolFacts.SelfAndComponentTypes)
            .Any(type => type.ContainingAssembly is not null && !Declares(type, project));

    static bool TakesTypeOrAssembly(IMethodSymbol method)
    {
        var parameters = (method.ReducedFrom ?? method).Parameters;
        return parameters
            .SelectMany(parameter => SymbolFacts.SelfAndComponentTypes(parameter.Type))
            .Any(type => type.Name is "Type" or "Assembly");
    }
}
