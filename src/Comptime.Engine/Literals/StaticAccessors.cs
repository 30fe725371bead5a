using Comptime.Engine.Load;

namespace Comptime.Engine.Literals;

/// <summary>Lets a literal read private static fields, by adding a method for each to the field's type.</summary>
/// <remarks>One value may refer to the fields of several types, so no single place for it would see them all.</remarks>
/// <param name="project">The project.</param>
/// <param name="namePrefix">Starts the name of each method. No other literal has the same.</param>
/// <param name="append">Adds a member to a type.</param>
sealed class StaticAccessors(
    WorkingCompilation project,
    string namePrefix,
    Action<TypeDeclarationSyntax, string> append
)
{
    readonly HashSet<ISymbol> opened = new(SymbolEqualityComparer.Default);

    /// <returns>The value, with a call in the place of each field that the rest of the project cannot see.</returns>
    /// <exception cref="LiteralException">Such a field is in code that cannot be changed.</exception>
    public EncodedValue Open(EncodedValue value) => value with { Forms = Array.ConvertAll(value.Forms, Open) };

    InstructionForm Open(InstructionForm form)
    {
        var name = form.StaticHolder;
        if (name.Length == 0)
        {
            return form;
        }

        var owner = TypeLookup.Find(form.Types[0], project.Compilation);
        if (owner.GetMembers(name) is not [var holder])
        {
            throw new LiteralException($"the type {owner.Name} has no field {name}");
        }

        if (IsOpenToProject(holder))
        {
            return form;
        }

        var accessor = namePrefix + name;
        if (opened.Add(holder))
        {
            append(EditablePartOf(owner, name), $"internal static object {accessor}() {{ return @{name}; }}");
        }

        return form with
        {
            Template = $"(({{1}}){{0}}.{accessor}())",
        };
    }

    static bool IsOpenToProject(ISymbol member) =>
        member.DeclaredAccessibility
            is Accessibility.Public
                or Accessibility.Internal
                or Accessibility.ProtectedOrInternal;

    // The compiler runs generators again, so an edit to their output would be lost.
    TypeDeclarationSyntax EditablePartOf(INamedTypeSymbol owner, string fieldName)
    {
        var parts = SymbolFacts.Declarations(owner).OfType<TypeDeclarationSyntax>();
        return parts.FirstOrDefault(part => project.OriginOf(part.SyntaxTree) != FileOrigin.Generator)
            ?? throw new LiteralException(
                $"it holds the object in {owner.Name}.{fieldName}, which is private to a source generator's output"
            );
    }
}
