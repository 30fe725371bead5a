using System.Collections.Immutable;
using Comptime.Engine.Calls;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace Comptime.Engine.Evaluate;

/// <summary>Builds Roslyn scripts and emits them. The sandbox runs them.</summary>
/// <remarks>A script that sees only reference assemblies does not compile, so these get the runtime's own.</remarks>
static class ScriptCompiler
{
    static readonly string[] Imports =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Threading.Tasks",
    ];

    /// <summary>Each new script reads the core library afresh, which takes longer than all the rest. So entries go into copies of this one.</summary>
    static readonly Lazy<Compilation> Blank = new(() =>
        CSharpScript
            .Create<object>("null", ScriptOptions.Default.WithReferences(NoReferences).WithMetadataResolver(null!))
            .GetCompilation()
            .WithAssemblyName(SliceCompiler.ScriptName)
            .WithReferences(Runtime(["System.Private.CoreLib", "System.Runtime", "netstandard", "mscorlib"]))
    );

    static MetadataReference[] NoReferences => [];

    /// <summary>Emits a script for nothing, so that a new engine has run that code once by the time that it is needed.</summary>
    public static void WarmUp() => Emit(Blank.Value, CancellationToken.None);

    /// <summary>The script that returns the slice's entries.</summary>
    public static byte[] CallEntries(
        AssemblyImage slice,
        List<string> methods,
        ImmutableArray<byte> publicKey,
        CancellationToken cancellation
    )
    {
        using var metadata = AssemblyMetadata.CreateFromImage(slice.Code);
        var (blank, code) = (
            Blank.Value.SyntaxTrees.Single(),
            $"new global::System.Func<{SliceEntry.Result}>[] {{ {string.Join(", ", methods)} }}"
        );
        var script = Blank
            .Value.ReplaceSyntaxTree(blank, blank.WithChangedText(SourceText.From(code)))
            .AddReferences(metadata.GetReference());
        var (image, errors) = Emit(
            script.WithOptions(script.Options.WithCryptoPublicKey(publicKey).WithPublicSign(!publicKey.IsEmpty)),
            cancellation
        );
        return image ?? throw new InvalidOperationException($"The script of entries does not compile: {errors[0]}");
    }

    /// <summary>A script of the user's, with its calls checked. It and each file that it loads go into <paramref name="inputs"/>.</summary>
    public static SandboxResponse Compile(string path, EvaluationContext context, HashSet<MacroInput> inputs)
    {
        var files = new ScriptFiles(context, inputs);
        if (!files.Admits(path))
        {
            return new(
                "",
                [],
                files.Denial
                    ?? new(
                        DiagnosticCodes.BadInput,
                        $"The script '{path}' was not found. Create it, or mend the path, which starts at the project's folder."
                    )
            );
        }

        var assemblies = Installation.RuntimeAssemblies.Select(file => Path.GetFileNameWithoutExtension(file));
        var options = ScriptOptions
            .Default.WithReferences([.. Runtime(assemblies), MetadataReferenceCache.Load(new(Installation.ApiPath))])
            .WithImports(Imports)
            .WithFilePath(path)
            .WithSourceResolver(files)
            .WithMetadataResolver(null!);
        var compilation = CSharpScript.Create<object>(files.ReadText(path).ToString(), options).GetCompilation();
        var (image, errors) = Emit(compilation, context.Cancellation);
        return image is not null
            ? new("", context.Libraries.Weave(new(image, [])).Code)
            : new("", [], files.Denial ?? new(DiagnosticCodes.BadInput, WhyNoImage(path, errors)));
    }

    static string WhyNoImage(string path, List<Diagnostic> errors)
    {
        var shown = errors
            .Take(5)
            .Select(ProblemFactory.Of)
            .Select(error => $"{error.File}({error.Line},{error.Column}) {error.Code} {error.Message}");
        return errors.Count == 0
            ? $"The script '{path}' has no code. Give it a return statement."
            : $"The script does not compile: {string.Join("; ", shown)}";
    }

    static (byte[]? Image, List<Diagnostic> Errors) Emit(Compilation compilation, CancellationToken cancellation)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image, cancellationToken: cancellation);
        return (
            result.Success ? image.ToArray() : null,
            [.. result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)]
        );
    }

    static IEnumerable<MetadataReference> Runtime(IEnumerable<string> names) =>
        names.Select(name => MetadataReferenceCache.Load(new(Path.Join(Installation.RuntimeDirectory, name + ".dll"))));

    sealed class ScriptFiles(EvaluationContext context, HashSet<MacroInput> inputs)
        : SourceFileResolver([], context.ProjectDirectory)
    {
        public MacroFailure? Denial { get; private set; }

        public bool Admits(string path)
        {
            var denial = context.Rules.CheckRead(path);
            Denial ??= denial;
            inputs.UnionWith(denial is null ? [new(InputKind.File, path, InputProbe.Content(path))] : []);
            return denial is null && File.Exists(path);
        }

        public override string? ResolveReference(string path, string? baseFilePath) =>
            base.ResolveReference(path.Replace('\\', '/'), baseFilePath);

        public override SourceText ReadText(string resolvedPath) =>
            SourceParser.Decode(File.ReadAllBytes(resolvedPath));

        protected override bool FileExists(string? resolvedPath) =>
            resolvedPath is not null && Admits(Path.GetFullPath(resolvedPath));
    }
}
