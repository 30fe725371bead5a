using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>The entry for a call that has an expander. It evaluates no argument: it gives their types, and the values of the constant ones.</summary>
static class ExpansionEntry
{
    public static SliceEntry Of(CallSite site, WorkingCompilation project)
    {
        var call = project.Model(site.Node).GetOperation(site.Node) as IInvocationOperation;
        List<Argument> arguments =
        [
            .. call is { Instance: { } receiver }
                ? [Describe(call.TargetMethod.ContainingType.ExtensionParameter!, receiver)]
                : Array.Empty<Argument>(),
            .. (call?.Arguments ?? []).OrderBy(argument => argument.Parameter!.Ordinal).SelectMany(Spread),
        ];
        var unnamed = project.Compilation.ObjectType;
        ITypeSymbol Known(ITypeSymbol? type) =>
            type is not null
            && TypeText.HasName(type)
            && !SymbolFacts
                .Parts(type)
                .Any(part => part.TypeKind is TypeKind.TypeParameter or TypeKind.Dynamic or TypeKind.Pointer)
                ? type
                : unnamed;
        string TypesOf(IEnumerable<ITypeSymbol> types) =>
            $"new global::System.Type[] {{ {string.Join(", ", types.Select(type => $"typeof({TypeText.Of(type)})"))} }}";

        var (typeArguments, types) = (
            ((IMethodSymbol)site.Reference.Symbol).TypeArguments.Select(Known).ToList(),
            arguments.ConvertAll(argument => Known(argument.Type))
        );
        var owner = ExtensionBlocks.OwnerOf(site.Macro.Symbol);
        var values = string.Join(", ", arguments.Select(argument => argument.Value));
        var body = SliceEntry.Return(
            $"new object[] {{ typeof({TypeText.Of(owner)}), {TypesOf(typeArguments)}, {TypesOf(types)}, new object[] {{ {values} }} }}"
        );

        var place = site.Position;
        var file = project.Compilation.Options.SourceReferenceResolver?.NormalizePath(place.File, null) ?? place.File;
        var expansion = new ExpanderCall(
            site.Macro.Argument,
            file,
            place.Line,
            [.. arguments.Select(argument => argument.Told)]
        );
        var dependencies = new DependencyScanner(project, site.Node).Scan([
            site.Macro.Expander ?? site.Macro.Symbol,
            owner,
            .. typeArguments,
            .. types,
        ]);
        return new(site, ContentHash.Of(body, ContentHash.Of(WireFormat.Encode(expansion))), [dependencies], () => body)
        {
            Payload = new JobPayload.Expand(expansion),
        };
    }

    static IEnumerable<Argument> Spread(IArgumentOperation argument) =>
        (argument.ArgumentKind, Unconverted(argument.Value)) switch
        {
            (ArgumentKind.ParamArray, IArrayCreationOperation array) => array.Initializer!.ElementValues.Select(
                element => Describe(argument.Parameter!, element)
            ),
            (ArgumentKind.ParamCollection, ICollectionExpressionOperation collection) => collection.Elements.Select(
                element => Describe(argument.Parameter!, element)
            ),
            _ =>
            [
                Describe(
                    argument.Parameter!,
                    argument.Value,
                    isOmitted: argument.ArgumentKind == ArgumentKind.DefaultValue
                ),
            ],
        };

    // Boxing changes nothing that an expander could see, but with any other conversion the argument has its parameter's type: 1 becomes 1.0.
    static Argument Describe(IParameterSymbol parameter, IOperation converted, bool isOmitted = false)
    {
        var typed = Unconverted(converted);
        var isAsTyped =
            typed.Type is not null
            && (
                converted is not IConversionOperation { IsImplicit: true } conversion
                || conversion.GetConversion() is { IsBoxing: true } or { IsReference: true } or { IsIdentity: true }
            );
        var value = isAsTyped ? typed : converted;
        var constant = value.ConstantValue.HasValue ? value : typed;
        var literal =
            constant.ConstantValue.HasValue && (constant.Type ?? value.Type) is { } type
                ? TypeText.Constant(constant.ConstantValue.Value, type)
                : null;
        var source = typed
            .Syntax.AncestorsAndSelf()
            .TakeWhile(node => node == typed.Syntax || node is ParenthesizedExpressionSyntax)
            .Last();
        var text =
            !isOmitted ? source.ToString()
            : constant.ConstantValue is { HasValue: true, Value: null } ? "null"
            : literal ?? "default";
        var isPrimary =
            !isOmitted
            && source
                is SimpleNameSyntax
                    or MemberAccessExpressionSyntax
                    or ParenthesizedExpressionSyntax
                    or DeclarationExpressionSyntax
                    or LiteralExpressionSyntax;
        var code = isPrimary ? text : $"({text})";
        var needsCast =
            value.Type is not null
            && TypeText.HasName(value.Type)
            && (
                !isAsTyped
                || text == "default"
                || source
                    is ImplicitObjectCreationExpressionSyntax
                        or CollectionExpressionSyntax
                        or AnonymousFunctionExpressionSyntax
            );
        return new(
            new(parameter.Name, text, needsCast ? $"(({TypeText.Of(value.Type!)}){code})" : code, literal is not null),
            value.Type,
            literal ?? "null"
        );
    }

    static IOperation Unconverted(IOperation value) =>
        value is IConversionOperation { IsImplicit: true } conversion ? Unconverted(conversion.Operand) : value;

    sealed record Argument(ExpanderArgument Told, ITypeSymbol? Type, string Value);
}
