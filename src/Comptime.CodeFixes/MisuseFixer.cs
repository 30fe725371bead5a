using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Comptime.CodeFixes;

/// <summary>Offers the fix that a diagnostic names.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class MisuseFixer : CodeFixProvider
{
    // The compiler's error for a bare "use macro";.
    const string NotAStatement = "CS0201";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
    [MisuseDiagnostics.NotAMacro.Id, MisuseDiagnostics.NotKnown.Id, NotAStatement];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var model = (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false))!;
        var root = await model.SyntaxTree.GetRootAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (var diagnostic in context.Diagnostics)
        {
            var node = root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
            if (FixFor(diagnostic, node, model) is { } fix)
            {
                context.RegisterCodeFix(CreateAction(fix, context.Document, root), diagnostic);
            }
        }
    }

    static SyntaxFix? FixFor(Diagnostic diagnostic, SyntaxNode node, SemanticModel model) =>
        diagnostic.Properties.GetValueOrDefault(MisuseDiagnostics.FixKey) switch
        {
            nameof(CodeFixKind.MakeStatic) => SyntaxFixes.MakeStatic(node),
            nameof(CodeFixKind.Export) => SyntaxFixes.Export(node, model),
            nameof(CodeFixKind.MakeConst) => SyntaxFixes.MakeConst(node, model),
            null when Markers.IsBareDirective(node.Parent) => SyntaxFixes.AddDiscard(node),
            _ => null,
        };

    static CodeAction CreateAction(SyntaxFix fix, Document document, SyntaxNode root)
    {
        return CodeAction.Create(fix.Title, Apply, equivalenceKey: fix.Title);

        Task<Document> Apply(CancellationToken cancellation)
        {
            var fixedRoot = root.ReplaceNode(fix.Original, fix.Replacement);
            return Task.FromResult(document.WithSyntaxRoot(fixedRoot));
        }
    }
}
