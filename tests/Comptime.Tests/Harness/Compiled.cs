using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using Comptime.Analyzers;
using Comptime.Engine.Load;
using Comptime.Engine.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Tests.Harness;

/// <summary>What the compiler makes of a inputs, once the targets have applied a reply to it.</summary>
sealed class Compiled
{
    readonly CompilationInputs inputs;

    public Compiled(CompilationInputs inputs, BuildReply reply)
    {
        this.inputs = inputs;
        var arguments = CSharpCommandLineParser.Default.Parse([.. inputs.Options, "-"], inputs.ProjectDirectory, null);
        var trees = inputs
            .Sources.Select(path => Array.Find(reply.Copies, copy => copy.Name == path)?.Value ?? path)
            .Concat(reply.AddedSources)
            .Select(path =>
                CSharpSyntaxTree.ParseText(SourceParser.Decode(File.ReadAllBytes(path)), arguments.ParseOptions, path)
            );
        Compilation = CSharpCompilation.Create(
            arguments.CompilationName,
            trees,
            inputs.References.Select(MetadataReferenceCache.Load),
            arguments.CompilationOptions.WithSourceReferenceResolver(
                new SourceFileResolver([], inputs.ProjectDirectory)
            )
        );

        using var image = new MemoryStream();
        var resources = reply.Resources.Select(resource => new ResourceDescription(
            resource.Name,
            () => File.OpenRead(resource.Value),
            true
        ));
        var result = Compilation.Emit(image, manifestResources: resources);
        Assert.IsTrue(
            result.Success,
            string.Join(
                '\n',
                result
                    .Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error)
                    .Select(error => $"{error}\n{LineOf(error.Location)}")
            )
        );
        Image = image.ToArray();

        var warnings = result.Diagnostics.Any(found => found.Severity == DiagnosticSeverity.Warning)
            ? Compilation
                .WithAnalyzers(
                    [new UnusedCodeSuppressor(), new WrittenFieldSuppressor()],
                    new AnalyzerOptions([], new AnalyzerConfigs(reply.AnalyzerConfigs))
                )
                .GetAllDiagnosticsAsync()
                .Result
            : [];
        Warnings =
        [
            .. warnings
                .Where(found => found is { Severity: DiagnosticSeverity.Warning, IsSuppressed: false })
                .Select(ProblemFactory.Of)
                .Select(warning => $"{warning.File}:{warning.Line} {warning.Code}")
                .Order(),
        ];
    }

    public CSharpCompilation Compilation { get; }

    public byte[] Image { get; }

    public string[] Warnings { get; }

    /// <summary>Whether the assembly holds a word, as a name or as a string.</summary>
    public bool Holds(string word) =>
        Image.AsSpan().IndexOf(Encoding.UTF8.GetBytes(word)) >= 0
        || Image.AsSpan().IndexOf(Encoding.Unicode.GetBytes(word)) >= 0;

    /// <summary>What the program shows, with its types and every bit.</summary>
    public string[] Run() => [.. Execute().Select(shown => $"{Dump.NameOf(shown.Type)}: {Dump.Of(shown.Value)}")];

    public string[] RunForText() =>
        [.. Execute().Select(shown => Convert.ToString(shown.Value, CultureInfo.InvariantCulture) ?? "")];

    // On a small stack, which written code must not outgrow.
    List<(Type Type, object? Value)> Execute()
    {
        var context = new AssemblyLoadContext(null);
        context.Resolving += (_, name) =>
            Array.Find(inputs.References, file => Path.GetFileNameWithoutExtension(file.Path) == name.Name)
                is { } library
                ? context.LoadFromStream(new MemoryStream(File.ReadAllBytes(library.Path)))
                : null;
        var assembly = context.LoadFromStream(new MemoryStream(Image));
        var main = new Task(() =>
            assembly.EntryPoint!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null)
        );
        new Thread(main.RunSynchronously, 256 << 10) { CurrentCulture = CultureInfo.InvariantCulture }.Start();
        main.GetAwaiter().GetResult();
        return (List<(Type, object?)>)assembly.GetType("Shown")!.GetField("Values")!.GetValue(null)!;
    }

    static string? LineOf(Location location) =>
        location.SourceTree?.GetText().Lines.GetLineFromPosition(location.SourceSpan.Start).ToString();
}
