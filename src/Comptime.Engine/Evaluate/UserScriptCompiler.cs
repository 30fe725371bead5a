using Comptime.Engine.Calls;
using Comptime.Engine.Load;
using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace Comptime.Engine.Evaluate;

/// <summary>A script of the user's as an assembly with guards, or else the failure of the macro that asked.</summary>
sealed record UserScript(byte[] Image, MacroFailure? Failure);

/// <summary>Compiles the <c>.csx</c> files that macros run. The sandbox cannot, since it holds no Roslyn.</summary>
sealed class UserScriptCompiler(AccessRules rules, RuntimeLibraries libraries, CancellationToken cancellation)
{
    const int MaxErrorsShown = 5;

    static readonly string[] Imports =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Threading.Tasks",
    ];

    /// <param name="path">The script's full path.</param>
    /// <param name="inputs">Gets the script, and each file that it loads.</param>
    public UserScript Compile(string path, HashSet<MacroInput> inputs)
    {
        var files = new ScriptFileResolver(rules, inputs);
        if (!files.TryUse(path))
        {
            return new UserScript(Image: [], files.FirstDenial ?? NotFound(path));
        }

        var options = OptionsFor(path, files);
        var compilation = CSharpScript.Create<object>(files.ReadText(path).ToString(), options).GetCompilation();
        var emitted = EmittedScript.Of(compilation, cancellation);
        if (emitted.Image is null)
        {
            return new UserScript(Image: [], files.FirstDenial ?? NotCompiled(path, emitted.Errors));
        }

        var guarded = libraries.WeaveGuards(new AssemblyImage(emitted.Image, Symbols: []));
        return new UserScript(guarded.Code, Failure: null);
    }

    // A script that sees only reference assemblies does not compile, so it gets the runtime's own.
    static ScriptOptions OptionsFor(string path, ScriptFileResolver files)
    {
        var references = Installation
            .RuntimeAssemblies.Append(Installation.ApiPath)
            .Select(file => MetadataReferenceCache.Load(new CompilerReference(file)))
            .ToList();
        return ScriptOptions
            .Default.WithReferences(references)
            .WithImports(Imports)
            .WithFilePath(path)
            .WithSourceResolver(files)
            .WithMetadataResolver(null!);
    }

    static MacroFailure NotFound(string path) =>
        new(
            DiagnosticCodes.BadInput,
            $"The script '{path}' was not found. Create it, or fix the path, which starts at the project's folder."
        );

    static MacroFailure NotCompiled(string path, List<Diagnostic> errors)
    {
        if (errors.Count == 0)
        {
            return new(DiagnosticCodes.BadInput, $"The script '{path}' has no code. Give it a return statement.");
        }

        var shown = errors
            .Take(MaxErrorsShown)
            .Select(ProblemFactory.Of)
            .Select(error => $"{error.File}({error.Line},{error.Column}) {error.Code} {error.Message}");
        return new(DiagnosticCodes.BadInput, $"The script does not compile: {string.Join("; ", shown)}");
    }
}
