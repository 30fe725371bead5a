using System.Collections.Immutable;
using Comptime.Engine.Calls;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace Comptime.Engine.Evaluate;

/// <summary>Compiles the Roslyn script that hands a slice's entries to the sandbox.</summary>
static class EntryScriptCompiler
{
    /// <summary>A script that sees only reference assemblies does not compile, so it gets the runtime's own.</summary>
    static readonly string[] CoreAssemblies = ["System.Private.CoreLib", "System.Runtime", "netstandard", "mscorlib"];

    /// <summary>
    /// Each new script reads the core library afresh, which takes longer than all the rest. So entries go into copies
    /// of this one.
    /// </summary>
    static readonly Lazy<Compilation> BlankScript = new(CreateBlankScript);

    /// <summary>Emits the blank script, so that a new engine has run that code once before it is needed.</summary>
    public static void WarmUp() => EmittedScript.Of(BlankScript.Value, CancellationToken.None);

    /// <summary>Compiles a script that returns an array with a delegate for each entry.</summary>
    /// <param name="slice">The assembly that holds the entries.</param>
    /// <param name="methods">The full name of each entry's method.</param>
    /// <param name="publicKey">The slice's key, if it is signed. Only a signed script may see its internals.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static byte[] CompileEntries(
        AssemblyImage slice,
        List<string> methods,
        ImmutableArray<byte> publicKey,
        CancellationToken cancellation
    )
    {
        using var sliceMetadata = AssemblyMetadata.CreateFromImage(slice.Code);
        var code = $"new global::System.Func<{SliceEntry.Result}>[] {{ {string.Join(", ", methods)} }}";
        var script = CopyOfBlankScript(code).AddReferences(sliceMetadata.GetReference());
        var options = script.Options.WithCryptoPublicKey(publicKey).WithPublicSign(!publicKey.IsEmpty);
        var emitted = EmittedScript.Of(script.WithOptions(options), cancellation);
        if (emitted.Image is null)
        {
            throw new InvalidOperationException($"The script of entries does not compile: {emitted.Errors[0]}");
        }

        return emitted.Image;
    }

    static Compilation CopyOfBlankScript(string code)
    {
        var blank = BlankScript.Value;
        var tree = blank.SyntaxTrees.Single();
        return blank.ReplaceSyntaxTree(tree, tree.WithChangedText(SourceText.From(code)));
    }

    static Compilation CreateBlankScript()
    {
        var options = ScriptOptions
            .Default.WithReferences(Array.Empty<MetadataReference>())
            .WithMetadataResolver(null!);
        var compilation = CSharpScript.Create<object>("null", options).GetCompilation();
        var references = CoreAssemblies.Select(MetadataReferenceCache.LoadFromRuntime);
        return compilation.WithAssemblyName(SliceCompiler.ScriptName).WithReferences(references);
    }
}
