using System.Reflection;
using System.Runtime.Loader;

namespace Comptime.Sandbox.Declarations;

/// <summary>
/// The sandbox's view of the model, which lives in the engine. It keeps the answers for all jobs, and notes which of
/// them the running job has used.
/// </summary>
sealed class RemoteModel(EngineLink link, AssemblyLoadContext assemblies, Assembly slice)
{
    /// <summary>A macro may read from several threads.</summary>
    readonly Lock gate = new();

    readonly Dictionary<int, RemoteNode> nodes = [];
    readonly Dictionary<ModelQuestion, ModelAnswer> answers = [];
    readonly OrderedDictionary<ModelQuestion, ModelAnswer> reads = [];
    readonly List<ModelWrite> writes = [];

    /// <summary>Loads the project's references.</summary>
    public AssemblyLoadContext Assemblies => assemblies;

    /// <summary>The part of the project that the macros need.</summary>
    public Assembly Slice => slice;

    public RemoteNode Project => NodeAt(ModelQuestion.ProjectNode);

    /// <summary>The names and literals of the running job. No node exists before the first job.</summary>
    public CodeMarks Marks { get; private set; } = null!;

    /// <summary>Whether the running job is an attached macro.</summary>
    public bool MayWriteCode { get; private set; }

    /// <summary>What the running job has read and written.</summary>
    public ModelUse Use
    {
        get
        {
            lock (gate)
            {
                return new ModelUse([.. reads.Keys], [.. writes]);
            }
        }
    }

    public void StartJob(CodeMarks marks, bool mayWriteCode)
    {
        lock (gate)
        {
            Marks = marks;
            MayWriteCode = mayWriteCode;
            reads.Clear();
            writes.Clear();
        }
    }

    public RemoteNode NodeAt(int number)
    {
        lock (gate)
        {
            if (!nodes.TryGetValue(number, out var node))
            {
                node = new RemoteNode(number, this);
                nodes[number] = node;
            }

            return node;
        }
    }

    public ModelAnswer Ask(ModelQuestion question)
    {
        lock (gate)
        {
            if (!answers.ContainsKey(question))
            {
                Fetch(question);
            }

            var answer = answers[question];
            reads.TryAdd(question, answer);
            return answer;
        }
    }

    public void Write(ModelWrite write)
    {
        lock (gate)
        {
            writes.Add(write);
        }
    }

    void Fetch(ModelQuestion question)
    {
        var request = new SandboxRequest(SandboxRequestKind.Model, Subject: "") { Question = question };
        foreach (var answer in link.Request(request).Answers)
        {
            answers[answer.Question] = answer;
        }
    }
}
