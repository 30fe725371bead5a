using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>Numbers the nodes that the sandboxes of one batch are told of, and answers their questions.</summary>
/// <remarks>
/// To wake the other process takes longer than to answer many questions. A macro that asks about one property will ask
/// the same about the next, and about those of its next target. So nodes that were reached in the same way form a
/// cohort, and each answer brings those for the next nodes of its cohort.
/// </remarks>
sealed class ModelTable
{
    const int FirstAnswerCount = 16;

    /// <summary>How fast the number of answers grows while they are being used up.</summary>
    const int AnswerGrowth = 4;

    const int MaxAnswerCount = 4096;

    readonly WorkingCompilation project;
    readonly List<Entry> entries = [];
    readonly Dictionary<ModelNode, int> numbers = [];
    readonly Dictionary<ModelQuestion, ModelAnswer> answers = [];
    readonly Dictionary<(ISymbol Macro, Type KindOfNode), Cohort> rootCohorts = [];

    public ModelTable(WorkingCompilation project)
    {
        this.project = project;
        NumberOf(new ProjectNode(), new Cohort(), origin: null);
    }

    public ModelNode NodeAt(int number) => entries[number].Node;

    /// <summary>The first question that led to a node, or null if it was only ever handed to a macro.</summary>
    public ModelQuestion? OriginOf(int number) => entries[number].Origin;

    /// <summary>Whether all the nodes that a sandbox speaks of exist.</summary>
    public bool Knows(ModelUse use) =>
        use.Reads.All(Knows) && use.Writes.All(write => Knows(write.Node) && Enum.IsDefined(write.Action));

    /// <summary>Numbers the nodes that a macro is handed.</summary>
    public int[] AddRoots(IReadOnlyList<ModelNode> roots, ISymbol macro)
    {
        var rootNumbers = new int[roots.Count];
        foreach (var (index, root) in roots.Index())
        {
            var key = (macro, root.GetType());
            rootCohorts.TryAdd(key, new Cohort());
            rootNumbers[index] = NumberOf(root, rootCohorts[key], origin: null);
        }

        return rootNumbers;
    }

    public ModelAnswer[] AnswerWithLikelyNext(ModelQuestion question)
    {
        if (!Knows(question))
        {
            return [];
        }

        if (question.Fact == ModelQuestion.Rewrite)
        {
            return [Answer(question)];
        }

        var (_, cohort, place, _) = entries[question.Node];
        var count = cohort.AnswerCounts.GetValueOrDefault(question.Fact, FirstAnswerCount);
        cohort.AnswerCounts[question.Fact] = Math.Min(count * AnswerGrowth, MaxAnswerCount);

        var likelyNext = cohort
            .Nodes.Skip(place + 1)
            .Take(count - 1)
            .Select(node => question with { Node = node })
            .Where(next => !answers.ContainsKey(next))
            .ToList();
        return [Answer(question), .. likelyNext.Select(Answer)];
    }

    public ModelAnswer Answer(ModelQuestion question)
    {
        if (answers.TryGetValue(question, out var known))
        {
            return known;
        }

        var (node, cohort, _, _) = entries[question.Node];
        var fact = node.Read(new Question(question.Fact, question.Argument, NodeAt(question.OtherNode)), project);
        var next = cohort.Following(question.Fact);
        int[] nodes = [.. fact.Nodes.Select(found => NumberOf(found, next, question))];
        return answers[question] = new ModelAnswer(question, ModelAnswer.Encode(fact.Value), nodes);
    }

    bool Knows(ModelQuestion question) => Knows(question.Node) && Knows(question.OtherNode);

    bool Knows(int number) => number >= 0 && number < entries.Count;

    int NumberOf(ModelNode node, Cohort cohort, ModelQuestion? origin)
    {
        if (numbers.TryAdd(node, entries.Count))
        {
            entries.Add(new Entry(node, cohort, cohort.Nodes.Count, origin));
            cohort.Nodes.Add(entries.Count - 1);
        }
        else if (origin is { Node: ModelQuestion.ProjectNode, Argument.Length: > 0 })
        {
            // Any job can look a type up by its name, but the first way to it may start at another job's target.
            entries[numbers[node]] = entries[numbers[node]] with { Origin = origin };
        }

        return numbers[node];
    }

    sealed record Entry(ModelNode Node, Cohort Cohort, int PlaceInCohort, ModelQuestion? Origin);

    /// <summary>Nodes that were reached in the same way, such as the setters of all targets' properties.</summary>
    sealed class Cohort
    {
        readonly Dictionary<string, Cohort> followingByFact = [];

        public List<int> Nodes { get; } = [];

        /// <summary>For each fact, how many answers the next question for it gets.</summary>
        public Dictionary<string, int> AnswerCounts { get; } = [];

        /// <summary>The cohort of the nodes that one fact of these leads to.</summary>
        public Cohort Following(string fact)
        {
            if (!followingByFact.TryGetValue(fact, out var following))
            {
                following = new Cohort();
                followingByFact[fact] = following;
            }

            return following;
        }
    }
}
