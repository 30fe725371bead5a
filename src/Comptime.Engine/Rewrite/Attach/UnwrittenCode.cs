using Comptime.Engine.Discover;
using Comptime.Engine.Load;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>
/// What is missing from the project because a macro has failed or was refused. Other written code may need it, and
/// its errors would only distract from the cause.
/// </summary>
sealed class UnwrittenCode(WorkingCompilation project)
{
    /// <summary>The errors for a name, a member or an implementation that is not there.</summary>
    static readonly HashSet<string> AbsenceErrors =
    [
        "CS0103", // A name.
        "CS0115", // A member to override.
        "CS0117", // A static member.
        "CS0234", // A name in a namespace.
        "CS0246", // A type.
        "CS0400", // A name after global::.
        "CS0426", // A nested type.
        "CS0534", // The override of an abstract member.
        "CS0535", // A member of an interface.
        "CS1061", // An instance member.
        "CS1729", // A constructor.
        "CS8795", // The other half of a partial method.
        "CS9248", // The other half of a partial property.
    ];

    readonly HashSet<string> typeNames = [];
    readonly HashSet<string> namesInRefusedCode = [];
    readonly HashSet<string> filesWithFailedCalls = [];
    readonly Lazy<bool> lacksGeneratorOutput = new(() => LacksGeneratorOutput(project));
    bool lacksWholeFile;

    public void Add(Site failed)
    {
        if (failed is AttachSite use)
        {
            typeNames.Add(TypeNameOf(use.Use.Target));
        }
        else if (failed is DeclarationSite)
        {
            lacksWholeFile = true;
        }
        else
        {
            filesWithFailedCalls.Add(failed.Node.SyntaxTree.FilePath);
        }
    }

    public void Add(DeclarationWrite refused)
    {
        Add(refused.Site);
        if (refused.Action == ModelAction.AddBeside)
        {
            namesInRefusedCode.UnionWith(IdentifierIndex.Scan(refused.Code));
        }
    }

    /// <summary>Whether an error in the code of a write may be no more than a consequence.</summary>
    public bool MayExplain(Diagnostic error, DeclarationWrite write)
    {
        var tree = error.Location.SourceTree!;
        if (filesWithFailedCalls.Contains(tree.FilePath))
        {
            return true;
        }

        if (lacksGeneratorOutput.Value && GeneratorSelection.UsesRuntimeGenerators(tree))
        {
            return true;
        }

        if (!AbsenceErrors.Contains(error.Id))
        {
            return false;
        }

        // What a macro writes beside a type is mostly named after it, as 'OrderBuilder' is.
        var missingName = tree.GetText().ToString(error.Location.SourceSpan);
        var namesInMessage = IdentifierIndex.Scan(error.GetMessage(null));
        return lacksWholeFile
            || lacksGeneratorOutput.Value
            || typeNames.Contains(TypeNameOf(write.Declaration))
            || namesInRefusedCode.Contains(missingName)
            || typeNames.Any(name => namesInMessage.Contains(name) || HasWord(missingName, name));
    }

    // 'Item' is a word of 'ItemBuilder', but not of 'Itemize'.
    static bool HasWord(string text, string word) =>
        text.Split(word).Skip(1).Any(rest => rest.Length == 0 || !char.IsLower(rest[0]));

    // The runtime's generators are loaded only if the user's own files need them, and none runs again once a Razor
    // file is rewritten. The compiler will still run them on written code.
    static bool LacksGeneratorOutput(WorkingCompilation project)
    {
        var origins = project
            .Files.Where(file => GeneratorSelection.UsesRuntimeGenerators(file.Tree))
            .Select(file => file.File.Origin)
            .ToHashSet();
        var haveStopped = project.Files.Any(file => file.IsGenerated && file.IsRewritten);
        return origins.Contains(FileOrigin.Macro) && (haveStopped || !origins.Contains(FileOrigin.User));
    }

    static string TypeNameOf(ISymbol symbol) => (SymbolFacts.SelfOrContainingType(symbol) ?? symbol).Name;
}
