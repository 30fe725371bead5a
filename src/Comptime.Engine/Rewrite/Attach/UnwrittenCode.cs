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
        "CS0103",
        "CS0115",
        "CS0117",
        "CS0234",
        "CS0246",
        "CS0400",
        "CS0426",
        "CS0534",
        "CS0535",
        "CS1061",
        "CS1729",
        "CS8795",
        "CS9248",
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

    static string TypeNameOf(ISymbol symbol) => (symbol as INamedTypeSymbol ?? symbol.ContainingType ?? symbol).Name;
}
