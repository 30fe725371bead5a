using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>Decides how each mark of a wrapper runs the original body, and what that makes of the member.</summary>
/// <remarks>
/// The body goes in the place of a mark wherever it can. There it may do all that it could before: yield, set readonly
/// fields, use <c>ref</c> parameters. Only for the other marks does it become a function.
/// </remarks>
sealed class WrapPlan
{
    readonly MemberBody body;
    readonly BodyCode code;

    public WrapPlan(MemberBody body, BodyCode code)
    {
        this.body = body;
        this.code = code;
        Exits = [.. code.BodyMarks];
        foreach (var result in code.ResultMarks)
        {
            Classify(result);
        }

        var ownReturns = code.OwnNodes.OfType<ReturnStatementSyntax>().Except(Exits);
        var runsResult = Calls.Exists(BodyCode.IsOwn);
        if (body.IsIterator)
        {
            ExitsInPlace = !ownReturns.Any();
        }
        else if (body.IsAwaited && !body.Method.IsAsync)
        {
            // A wrapper that does nothing after the original has no need to wait for it.
            ExitsInPlace = !ownReturns.Any() && !runsResult && !code.Awaits && !code.OwnNodes.Any(ActsAtEnd);
        }

        IsIterator = code.Yields || (body.IsIterator && ExitsInPlace && Exits.Count > 0);
        var awaitsOriginal = body.IsAwaited && (runsResult || (!ExitsInPlace && Exits.Count > 0));
        var staysAsync = body.Method.IsAsync && (IsIterator || !body.IsIterator);
        var isAsyncIterator = IsIterator && body.Method.ReturnType.Name is "IAsyncEnumerable" or "IAsyncEnumerator";
        IsAsync = staysAsync || code.Awaits || awaitsOriginal || isAsyncIterator;
    }

    /// <summary>The statements that run the original and leave: <c>Body</c>, and <c>return Result;</c>.</summary>
    public List<SyntaxNode> Exits { get; }

    /// <summary>The statements <c>Result;</c> in whose place the original can stand.</summary>
    public List<SyntaxNode> Steps { get; } = [];

    /// <summary>The other uses of <c>Result</c>.</summary>
    public List<SyntaxNode> Calls { get; } = [];

    public bool ExitsInPlace { get; } = true;

    public bool IsIterator { get; }

    public bool IsAsync { get; }

    public bool NeedsFunction => Calls.Count > 0 || (Exits.Count > 0 && !ExitsInPlace);

    public bool CopiesInPlace => Steps.Count > 0 || (Exits.Count > 0 && ExitsInPlace);

    /// <summary>Why the member cannot take the code, and the way out. Null if nothing is known against it.</summary>
    public string? Objection(OriginalFunction function)
    {
        if (!code.BodyMarks.TrueForAll(BodyCode.IsOwn))
        {
            return "Body leaves the member, so it cannot stand in a lambda or a local function. Use Result there.";
        }

        if (LineNumbering.StringAround(body.Owner) is not null)
        {
            return "Inside an interpolated string, its lines cannot be kept. Move the function out of the string.";
        }

        if (NeedsFunction && function.IsMember && body.Code.DescendantNodesAndSelf().Any(IsFieldKeyword))
        {
            return "Result cannot reach 'field' in a struct. Use Body, or declare a field.";
        }

        if (NeedsFunction && body.IsIterator && function.Parameters.Count() < body.Method.Parameters.Length)
        {
            return "Result needs C# 8 in a local iterator with parameters. Use Body, or make it a method.";
        }

        if (IsAsync && !body.IsAwaited && !IsIterator)
        {
            return "The code awaits, but the member gives its callers no task to wait for. Return Task or ValueTask.";
        }

        return IsAsync && !body.Method.IsAsync ? ObjectionToAsync(function) : null;
    }

    string? ObjectionToAsync(OriginalFunction function)
    {
        var method = body.Method;
        var onStack = function
            .Parameters.Concat(method.Parameters)
            .FirstOrDefault(parameter => parameter.RefKind != RefKind.None || parameter.Type.IsRefLikeType);
        if (onStack is not null)
        {
            return $"To await, it must become async, which its parameter '{onStack.Name}' does not allow. "
                + "Move the attribute to a method without ref, in, out and ref struct parameters.";
        }

        if (!code.Wraps)
        {
            return null;
        }

        if (method.ReturnNullableAnnotation == NullableAnnotation.Annotated)
        {
            return "Its task may be null, which cannot be awaited. Return a task that is never null.";
        }

        var isMutable = method is { IsStatic: false, IsReadOnly: false, ContainingType.IsValueType: true };
        if (isMutable && body.Model.AnalyzeDataFlow(body.Code).WrittenInside.Any(IsThis))
        {
            return "To await, it must become async, and would then change only a copy of its struct. "
                + "Make the member readonly, or the type a class.";
        }

        return null;
    }

    void Classify(InvocationExpressionSyntax result)
    {
        var place = result.Parent is RefExpressionSyntax reference ? reference.Parent : result.Parent;
        var hasValue = body.IsIterator || body.ReturnsValue(body.Method.IsAsync);
        if (place is ReturnStatementSyntax && BodyCode.IsOwn(result) && !body.IsIterator)
        {
            Exits.Add(place);
        }
        else if (place is ExpressionStatementSyntax && BodyCode.IsOwn(result) && !hasValue)
        {
            Steps.Add(place);
        }
        else
        {
            Calls.Add(result);
        }
    }

    static bool ActsAtEnd(SyntaxNode node) =>
        node is TryStatementSyntax or UsingStatementSyntax or LockStatementSyntax or CommonForEachStatementSyntax
        || (node is LocalDeclarationStatementSyntax local && local.UsingKeyword.IsKind(SyntaxKind.UsingKeyword));

    static bool IsFieldKeyword(SyntaxNode node) => node.IsKind(SyntaxKind.FieldExpression);

    static bool IsThis(ISymbol variable) => variable is IParameterSymbol { IsThis: true };
}
