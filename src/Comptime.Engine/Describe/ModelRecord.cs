using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>
/// What one job did with the model, in a form that outlives the build. Nodes have no names that last, so they are
/// numbered as they are met: the project, then the job's roots, then those in each answer. A later build asks the same
/// questions in the same order. If it gets the same answers, the macro would do the same again.
/// </summary>
sealed class ModelRecord
{
    readonly List<ModelNode> nodes = [];
    readonly Dictionary<ModelNode, int> numbers = [];
    readonly OrderedDictionary<ModelQuestion, ModelQuestion> renumberedReads = [];
    readonly List<byte> answerBytes = [];

    ModelRecord(IReadOnlyList<ModelNode> roots) => AddAnswer(value: [], [new ProjectNode(), .. roots]);

    /// <summary>The job's reads and writes, with the numbers of <see cref="Nodes"/>.</summary>
    public ModelUse Use { get; private set; } = ModelUse.None;

    public IReadOnlyList<ModelNode> Nodes => nodes;

    /// <summary>False if the job used a node that none of its own roots leads to.</summary>
    public bool CanBeReplayed { get; private set; } = true;

    string State => ContentHash.Of([.. answerBytes]);

    /// <param name="use">What the sandbox reported, with the table's numbers.</param>
    /// <param name="roots">The nodes that the job was handed.</param>
    /// <param name="table">The table that answered the job.</param>
    public static ModelRecord Of(ModelUse use, IReadOnlyList<ModelNode> roots, ModelTable table)
    {
        var record = new ModelRecord(roots);
        if (use.IsEmpty)
        {
            return record;
        }

        foreach (var read in use.Reads)
        {
            record.AddRead(read, table);
        }

        var writes = Array.ConvertAll(use.Writes, write => write with { Node = record.Renumber(write.Node, table) });
        record.Use = new ModelUse([.. record.renumberedReads.Values], writes, record.State);
        return record;
    }

    /// <summary>Asks the questions of an earlier build again.</summary>
    /// <returns>What its numbers now stand for, or null if an answer has changed.</returns>
    public static IReadOnlyList<ModelNode>? Replay(
        ModelUse earlier,
        IReadOnlyList<ModelNode> roots,
        WorkingCompilation project
    )
    {
        if (earlier.IsEmpty)
        {
            return [];
        }

        var record = new ModelRecord(roots);
        foreach (var read in earlier.Reads)
        {
            if (!record.Has(read.Node) || !record.Has(read.OtherNode))
            {
                return null;
            }

            var question = new Question(read.Fact, read.Argument, record.nodes[read.OtherNode]);
            var fact = record.nodes[read.Node].Read(question, project);
            record.AddAnswer(ModelAnswer.Encode(fact.Value), fact.Nodes);
        }

        var isUnchanged = record.State == earlier.State && earlier.Writes.All(write => record.Has(write.Node));
        return isUnchanged ? record.nodes : null;
    }

    bool Has(int number) => number >= 0 && number < nodes.Count;

    void AddRead(ModelQuestion read, ModelTable table)
    {
        if (renumberedReads.ContainsKey(read))
        {
            return;
        }

        var renumbered = read with { Node = Renumber(read.Node, table), OtherNode = Renumber(read.OtherNode, table) };
        renumberedReads[read] = renumbered;
        var answer = table.Answer(read);
        AddAnswer(answer.Value, Array.ConvertAll(answer.Nodes, table.NodeAt));
    }

    int Renumber(int numberInTable, ModelTable table)
    {
        var node = table.NodeAt(numberInTable);

        // The job may have it from a static field that an earlier job filled. Then the way to it counts as read.
        if (!numbers.ContainsKey(node) && table.OriginOf(numberInTable) is { } origin)
        {
            AddRead(origin, table);
        }

        if (!numbers.ContainsKey(node))
        {
            CanBeReplayed = false;
        }

        return NumberOf(node);
    }

    // The numbers are part of the state, since a macro can tell whether two nodes are the same.
    void AddAnswer(byte[] value, IReadOnlyList<ModelNode> found)
    {
        AddNumber(value.Length);
        answerBytes.AddRange(value);
        AddNumber(found.Count);
        foreach (var node in found)
        {
            AddNumber(NumberOf(node));
        }
    }

    void AddNumber(int number) => answerBytes.AddRange(BitConverter.GetBytes(number));

    int NumberOf(ModelNode node)
    {
        if (numbers.TryGetValue(node, out var number))
        {
            return number;
        }

        numbers[node] = nodes.Count;
        nodes.Add(node);
        return nodes.Count - 1;
    }
}
