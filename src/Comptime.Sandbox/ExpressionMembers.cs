using System.Linq.Expressions;
using System.Reflection;

namespace Comptime.Sandbox;

/// <summary>Finds the methods and fields that an expression tree uses once it is compiled.</summary>
sealed class ExpressionMembers : ExpressionVisitor
{
    readonly List<MemberInfo> members = [];
    bool bindsAtRunTime;

    /// <returns>The members, or null if the tree has a <c>dynamic</c> operation.</returns>
    public static List<MemberInfo>? Of(Expression tree)
    {
        var visitor = new ExpressionMembers();
        visitor.Visit(tree);
        return visitor.bindsAtRunTime ? null : visitor.members;
    }

    public override Expression? Visit(Expression? node)
    {
        if (node is DynamicExpression)
        {
            bindsAtRunTime = true;
            return node;
        }

        Add(MemberOf(node));
        return base.Visit(node);
    }

    // Only the reduced form is compiled, and a node need not show all of it to a visitor.
    protected override Expression VisitExtension(Expression node)
    {
        if (node.CanReduce)
        {
            Visit(node.ReduceAndCheck());
        }

        return node;
    }

    protected override MemberBinding VisitMemberBinding(MemberBinding node)
    {
        Add(node.Member);
        return base.VisitMemberBinding(node);
    }

    protected override ElementInit VisitElementInit(ElementInit node)
    {
        Add(node.AddMethod);
        return base.VisitElementInit(node);
    }

    static MemberInfo? MemberOf(Expression? node) =>
        node switch
        {
            MemberExpression access => access.Member,
            MethodCallExpression call => call.Method,
            NewExpression creation => creation.Constructor,
            BinaryExpression binary => binary.Method,
            UnaryExpression unary => unary.Method,
            IndexExpression index => index.Indexer,
            SwitchExpression choice => choice.Comparison,
            _ => null,
        };

    void Add(MemberInfo? member)
    {
        if (member is PropertyInfo property)
        {
            members.AddRange(property.GetAccessors(nonPublic: true));
        }
        else if (member is not null)
        {
            members.Add(member);
        }
    }
}
