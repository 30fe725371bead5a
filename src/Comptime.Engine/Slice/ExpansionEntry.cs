using Comptime.Engine.Describe;
using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>The entry for a call that has an expander.</summary>
/// <remarks>It evaluates no argument: it gives their types, and the values of the constant ones.</remarks>
static class ExpansionEntry
{
    public static SliceEntry Of(CallSite site, WorkingCompilation project)
    {
        var arguments = ArgumentsOf(site, project);
        var method = (IMethodSymbol)site.Reference.Symbol;
        var typeArguments = method.TypeArguments.Select(type => TypeOrObject(type, project)).ToList();
        var argumentTypes = arguments.ConvertAll(argument => TypeOrObject(argument.Type, project));
        var owner = ExtensionBlocks.OwnerOf(site.Macro.Symbol);

        // The sandbox reads these four by their positions.
        string[] items =
        [
            TypeOf(owner),
            ArrayOf("global::System.Type", typeArguments.Select(TypeOf)),
            ArrayOf("global::System.Type", argumentTypes.Select(TypeOf)),
            ArrayOf("object", arguments.Select(argument => argument.ValueCode)),
        ];
        var body = SliceEntry.Return(ArrayOf("object", items));

        var call = DescribeCall(site, arguments, project);
        var identity = ContentHash.Of(body, ContentHash.Of(WireFormat.Encode(call)), CallPlace.InLine(site.Node));
        ISymbol[] used = [site.Macro.Expander ?? site.Macro.Symbol, owner, .. typeArguments, .. argumentTypes];
        var dependencies = DependencyScanner.ScanSymbols(project, site.Node, used);
        return new(site, identity, [dependencies], () => body)
        {
            Payload = new JobPayload.Expand(call),
            ModelRoots = arguments.ConvertAll(argument => SyntaxOf(argument, site)),
            Meaning = CallPlace.InBuild(site.Node),
        };
    }

    static ModelNode SyntaxOf(ExpansionArgument argument, CallSite site)
    {
        if (argument.Source is null)
        {
            return new OmittedArgumentNode(site.Node, argument.Description, argument.Type);
        }

        return new CodeNode(argument.Source);
    }

    static List<ExpansionArgument> ArgumentsOf(CallSite site, WorkingCompilation project)
    {
        if (project.ModelOf(site.Node).GetOperation(site.Node) is IInvocationOperation call)
        {
            return ExpansionArgument.AllOf(call);
        }

        return [];
    }

    static ExpanderCall DescribeCall(CallSite site, List<ExpansionArgument> arguments, WorkingCompilation project)
    {
        var position = site.Position;
        var resolver = project.Compilation.Options.SourceReferenceResolver;
        var file = resolver?.NormalizePath(position.File, baseFilePath: null) ?? position.File;
        return new(site.Macro.Argument, file, position.Line, [.. arguments.Select(argument => argument.Description)]);
    }

    /// <summary>A type, or <c>object</c> in the place of one that the entry cannot name in a <c>typeof</c>.</summary>
    static ITypeSymbol TypeOrObject(ITypeSymbol? type, WorkingCompilation project) =>
        type is not null && CanNameInEntry(type) ? type : project.Compilation.ObjectType;

    static bool CanNameInEntry(ITypeSymbol type) =>
        TypeText.HasName(type)
        && SymbolFacts
            .SelfAndComponentTypes(type)
            .All(part => part.TypeKind is not (TypeKind.TypeParameter or TypeKind.Dynamic or TypeKind.Pointer));

    static string TypeOf(ITypeSymbol type) => $"typeof({TypeText.Of(type)})";

    static string ArrayOf(string elementType, IEnumerable<string> elements) =>
        $"new {elementType}[] {{ {string.Join(", ", elements)} }}";
}
