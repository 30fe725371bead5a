using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>The whole project, where <c>ThisBuild.Types</c> and <c>MacroType.Of</c> start.</summary>
sealed record ProjectNode : ModelNode
{
    public override Fact Read(Question question, WorkingCompilation project) =>
        question.Fact switch
        {
            "Types" => DeclarationNode.ListOf(new MemberLists(project).ProjectTypes()),
            "TypeNamed" => Fact.Node(TypeNode.Of(ReflectionNames.Find(question.Argument, project))),
            _ => Fact.None,
        };
}
