using Comptime.Engine.Calls;
using Comptime.Engine.Describe;

namespace Comptime.Engine.Evaluate;

/// <summary>
/// Does for one job what the sandbox cannot: asks git, compiles scripts, weaves libraries and reads the model.
/// </summary>
sealed class SandboxRequestHandler(
    InputProbe probe,
    UserScriptCompiler scripts,
    RuntimeLibraries libraries,
    ModelTable model
)
{
    readonly HashSet<MacroInput> inputs = [];

    /// <summary>What was read to answer the job's requests. Its result depends on these too.</summary>
    public IReadOnlyCollection<MacroInput> Inputs => inputs;

    public SandboxResponse Answer(SandboxRequest request) =>
        request switch
        {
            { Kind: SandboxRequestKind.Script } => CompileScript(request.Subject),
            { Kind: SandboxRequestKind.Effect } => Classify(request.Subject),
            { Kind: SandboxRequestKind.Library } => WeaveLibrary(request.Subject),
            { Question: { } question } => new(Text: "", Image: []) { Answers = model.AnswerWithLikelyNext(question) },
            _ => AskGit(request.Subject),
        };

    static SandboxResponse Classify(string member)
    {
        var effect = Callee.Parse(member) is { } callee ? CallTable.Classify(callee) : CallEffect.Unknown;
        return new SandboxResponse(effect.ToString(), Image: []);
    }

    SandboxResponse WeaveLibrary(string assembly)
    {
        var image = libraries.WatchedImageOf(assembly);
        return new SandboxResponse(Text: "", image.Code)
        {
            Symbols = image.Symbols,
            HasStaticFields = libraries.HasStaticFields(assembly),
        };
    }

    SandboxResponse CompileScript(string path)
    {
        if (!SandboxValidation.IsFullPath(path))
        {
            return Failed(new MacroFailure(DiagnosticCodes.BadInput, "The path of the script is not valid."));
        }

        var script = scripts.Compile(path, inputs);
        return new SandboxResponse(Text: "", script.Image, script.Failure);
    }

    SandboxResponse AskGit(string query)
    {
        inputs.Add(probe.Read(InputKind.Git, query));
        var answer = probe.Git.Ask(query);
        if (answer.Failed)
        {
            return Failed(new MacroFailure(DiagnosticCodes.BadInput, answer.Text));
        }

        return new SandboxResponse(answer.Text, Image: []);
    }

    static SandboxResponse Failed(MacroFailure failure) => new(Text: "", Image: [], failure);
}
