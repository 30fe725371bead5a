using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Comptime.CodeFixes;

/// <summary>Offers the repair that a diagnostic names.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class MisuseFixer : CodeFixProvider
{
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
            if (
                Find(diagnostic, root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true), model)
                is var (title, old, mended)
            )
            {
                context.RegisterCodeFix(
                    CodeAction.Create(
                        title,
                        _ => Task.FromResult(context.Document.WithSyntaxRoot(root.ReplaceNode(old, mended))),
                        title
                    ),
                    diagnostic
                );
            }
        }
    }

    static (string, SyntaxNode, SyntaxNode)? Find(Diagnostic diagnostic, SyntaxNode node, SemanticModel model) =>
        diagnostic.Properties.GetValueOrDefault(MisuseDiagnostics.FixKey) switch
        {
            nameof(CodeFixKind.MakeStatic) => ("Make it static", node, SyntaxFixes.MakeStatic(node)),
            nameof(CodeFixKind.Export) => ("Add Export = true", node, SyntaxFixes.Export(node, model)),
            nameof(CodeFixKind.MakeConst) when SyntaxFixes.MakeConst(node, model) is var (variable, constant) => (
                "Make it const",
                variable,
                constant
            ),
            null when Markers.IsBareDirective(node.Parent) => (
                "Write _ = \"use macro\"",
                node,
                SyntaxFixes.Discard((ExpressionSyntax)node)
            ),
            _ => null,
        };
}
