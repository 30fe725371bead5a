using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>
/// Makes each use of an exported attribute error CT0017 in a project without Comptime, where its macro would not run.
/// Only the compiler is there to say so, and it does for <c>[Experimental]</c>. Comptime's targets silence that code.
/// </summary>
sealed class ExportedAttributes(WorkingCompilation project, AppendedDeclarations appended)
{
    const string MarkNamespace = "System.Diagnostics.CodeAnalysis";
    const string MarkName = "ExperimentalAttribute";

    const string Message =
        "Its macro runs only in a project that has the package Comptime.MSBuild, and has UseComptime on. "
        + "Anywhere else the attribute would do nothing, so add the package and do not suppress this error";

    /// <summary>Stands where the compiler prints a link, since before .NET 10 the mark takes no message.</summary>
    const string Hint = "add the package Comptime.MSBuild";

    /// <summary>The compiler knows the mark by its name. This compiles under C# 7.3.</summary>
    const string MarkDeclaration = $$"""
        namespace {{MarkNamespace}}
        {
            internal sealed class {{MarkName}} : global::System.Attribute
            {
                public {{MarkName}}(string diagnosticId) => DiagnosticId = diagnosticId;

                public string DiagnosticId { get; }

                public string Message { get; set; }

                public string UrlFormat { get; set; }
            }
        }
        """;

    /// <summary>Marks each class that other assemblies can see. Subclasses do not inherit the mark.</summary>
    /// <returns>The declaration of the mark, if the project needs one and has none. Otherwise null.</returns>
    public string? Mark()
    {
        var parts = project
            .Analysis.AttachedAttributes.Declared.Where(NeedsMark)
            .Select(RewritablePartOf)
            .OfType<TypeDeclarationSyntax>()
            .ToList();
        if (parts.Count == 0)
        {
            return null;
        }

        var compilation = project.Compilation;
        var existingMark = compilation
            .GetTypesByMetadataName($"{MarkNamespace}.{MarkName}")
            .FirstOrDefault(type => compilation.IsSymbolAccessibleWithin(type, compilation.Assembly));
        var mark = MarkAsCode(takesMessage: existingMark is null || !existingMark.GetMembers("Message").IsEmpty);
        foreach (var part in parts)
        {
            var marked = $"{mark}\n{appended.PartOf(part, members: "")}";
            if (AppendedDeclarations.TypesAround(part).FirstOrDefault() is { } outer)
            {
                marked = appended.Around(outer, marked);
            }

            appended.Add(part, "#pragma warning disable\n" + marked, keepsUsing: _ => false);
        }

        return existingMark is null ? MarkDeclaration : null;
    }

    // A class can carry the mark only once.
    bool NeedsMark(INamedTypeSymbol type) =>
        MacroVisibility.IsSeenByOtherAssemblies(type, project.Compilation)
        && !type.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == MarkName);

    SyntaxNode? RewritablePartOf(INamedTypeSymbol type) =>
        SymbolFacts
            .Declarations(type)
            .FirstOrDefault(part => project.OriginOf(part.SyntaxTree) != FileOrigin.Generator);

    static string MarkAsCode(bool takesMessage)
    {
        var arguments = $"\"{MisuseDiagnostics.NeedsComptime.Id}\", UrlFormat = \"{Hint}\"";
        if (takesMessage)
        {
            arguments += $", Message = \"{Message}\"";
        }

        return $"[global::{MarkNamespace}.{MarkName}({arguments})]";
    }
}
