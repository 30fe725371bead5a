using System.Collections.Immutable;
using Comptime.Engine.Calls;
using Comptime.Engine.Load;
using Microsoft.CodeAnalysis.Emit;

namespace Comptime.Engine.Slice;

/// <summary>Runs the compiler on the source of a slice, with the project's own references.</summary>
sealed class SliceEmitter(
    WorkingCompilation project,
    ResourceFile[] resourceFiles,
    bool isForDebugger,
    CancellationToken cancellation
)
{
    ImmutableArray<byte> PublicKey => project.Compilation.Assembly.Identity.PublicKey;

    public CompiledSlice Emit(SliceSource source, ReflectionScope reflection)
    {
        var compilation = CreateCompilation(source);
        using var code = new MemoryStream();
        using var symbols = new MemoryStream();
        var result = compilation.Emit(
            code,
            symbols,
            manifestResources: ResourcesFor(reflection),
            options: new EmitOptions(debugInformationFormat: DebugInformationFormat.PortablePdb),
            cancellationToken: cancellation
        );

        var errors = result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList();
        if (!result.Success)
        {
            return new(Image: null, source.EntryMethods, errors);
        }

        return new(new AssemblyImage(code.ToArray(), symbols.ToArray()), source.EntryMethods, errors);
    }

    CSharpCompilation CreateCompilation(SliceSource source)
    {
        // Nobody reads a slice's warnings, so the work that only yields warnings is left out.
        var parseOptions = project
            .ParseOptions.WithDocumentationMode(DocumentationMode.None)
            .WithFeatures([.. project.ParseOptions.Features, new("run-nullable-analysis", "never")]);

        SyntaxTree ParseEdited(SyntaxTree file)
        {
            var code = source.Edits.Apply(file);
            var text = new SliceText(code, project.OriginalOf(file).GetText());
            var tree = CSharpSyntaxTree.ParseText(text, parseOptions, file.FilePath);
            return ImplicitCallerInfo.NameTopLevelCallers(tree, code);
        }

        return project
            .Compilation.RemoveAllSyntaxTrees()
            .WithOptions(LibraryOptions())
            .AddSyntaxTrees(source.Files.AsParallel().AsOrdered().Select(ParseEdited))
            .AddSyntaxTrees(SourceParser.Parse(SupportFile(source), "", parseOptions));
    }

    // The slice has the project's public key, so that libraries still show it their internals.
    CSharpCompilationOptions LibraryOptions() =>
        project
            .Compilation.Options.WithOutputKind(OutputKind.DynamicallyLinkedLibrary)
            .WithMainTypeName(null)
            .WithPlatform(Microsoft.CodeAnalysis.Platform.AnyCpu)
            .WithWarningLevel(0)
            .WithOptimizationLevel(isForDebugger ? OptimizationLevel.Debug : OptimizationLevel.Release)
            .WithCryptoKeyFile(null)
            .WithCryptoKeyContainer(null)
            .WithDelaySign(null)
            .WithCryptoPublicKey(PublicKey)
            .WithPublicSign(!PublicKey.IsEmpty);

    /// <summary>The one file of the slice that does not come from the project.</summary>
    string SupportFile(SliceSource source)
    {
        var script = SliceCompiler.ScriptName;
        if (!PublicKey.IsEmpty)
        {
            script += $", PublicKey={Convert.ToHexString([.. PublicKey])}";
        }

        var showInternals = $"[assembly: global::System.Runtime.CompilerServices.InternalsVisibleTo(\"{script}\")]";

        // A using directive needs its namespace to exist, and all the types in that may have been dropped.
        var namespaces = string.Concat(source.ImportedNamespaces.Select(name => $"namespace {name} {{ }}\n"));
        return $"{showInternals}\n{namespaces}{SliceEntry.Support}";
    }

    /// <summary>The resources that have no culture. The others go into <see cref="SatelliteAssemblies"/>.</summary>
    IEnumerable<ResourceDescription> ResourcesFor(ReflectionScope reflection)
    {
        // Only reflection can read a resource.
        if (reflection == ReflectionScope.Named)
        {
            return [];
        }

        return resourceFiles
            .Where(resource => resource.Culture.Length == 0 && File.Exists(resource.Path))
            .Select(Describe);
    }

    static ResourceDescription Describe(ResourceFile resource) =>
        new(resource.Name, () => File.OpenRead(resource.Path), isPublic: true);
}
