using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;

namespace Comptime.Engine.Kinds;

/// <summary><c>[ComptimeSource]</c>: the result is a file that joins the project.</summary>
sealed class SourceHandler() : DeclarationHandler(MacroKinds.Source, Phase.Declare)
{
    public override bool WritesCode => true;

    public override Problem? Apply(SiteResult result, Round round)
    {
        var site = result.Site;
        var uniqueSuffix = round.Marks.StableSuffix(site, DeclarationName.Of(site.Macro.Symbol));
        round.Sources.Add(site, round.Marks.FillIn(TextOf(result), result, uniqueSuffix));
        return null;
    }

    public override IEnumerable<string> TypesExtendedBy(SiteResult result) =>
        SyntaxFactory
            .ParseCompilationUnit(TextOf(result))
            .DescendantNodes(SyntaxOutline.HoldsMembers)
            .OfType<TypeDeclarationSyntax>()
            .Where(type => type.Modifiers.Any(SyntaxKind.PartialKeyword))
            .Select(type => type.Identifier.ValueText);

    static string TextOf(SiteResult result) => result.ReadScalar() as string ?? "";
}
