using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>The code that a macro gave to <c>SetBody</c>, parsed as a block, with the places of its marks.</summary>
sealed class BodyCode
{
    // In an async method, every 'await' parses as one.
    const string Header = "async void M()";

    static readonly string BodyName = NameIn(ModelWrite.BodyMark);
    static readonly string ResultName = NameIn(ModelWrite.ResultMark);

    readonly SyntaxNode method;

    BodyCode(string statements, ParseOptions options)
    {
        method = SyntaxFactory.ParseMemberDeclaration($"{Header}{{\n{statements}\n}}", options: options)!;
        Block = ((MethodDeclarationSyntax)method).Body!;
        var calls = Block.DescendantNodes().OfType<InvocationExpressionSyntax>().ToList();
        ResultMarks = calls.FindAll(call => IsCallTo(call, ResultName));
        BodyMarks =
        [
            .. calls.Where(call => IsCallTo(call, BodyName)).Select(call => call.Parent?.Parent).OfType<BlockSyntax>(),
        ];
    }

    public BlockSyntax Block { get; }

    /// <summary>The places where the macro wrote <c>Body</c>.</summary>
    public List<BlockSyntax> BodyMarks { get; }

    /// <summary>The places where the macro wrote <c>Result</c>.</summary>
    public List<InvocationExpressionSyntax> ResultMarks { get; }

    /// <summary>Whether it uses the next body inwards. A mark in a string or a comment does not.</summary>
    public bool Wraps => BodyMarks.Count + ResultMarks.Count > 0;

    public Diagnostic? SyntaxError =>
        method.GetDiagnostics().FirstOrDefault(found => found.Severity == DiagnosticSeverity.Error);

    public bool Yields => FunctionSyntax.Yields(Block);

    public bool Awaits => FunctionSyntax.Awaits(Block);

    public IEnumerable<SyntaxNode> OwnNodes => FunctionSyntax.OwnNodes(Block);

    /// <summary>Tells <see cref="Wraps"/> from the text alone, be it statements or an expression.</summary>
    public static bool HasMarks(string code)
    {
        if (!code.Contains(BodyName) && !code.Contains(ResultName))
        {
            return false;
        }

        var tokens = SyntaxFactory.ParseStatement($"{{\n{code}\n}}").DescendantTokens(descendIntoTrivia: true);
        return tokens.Any(token => token.Text == BodyName || token.Text == ResultName);
    }

    /// <summary>Parses statements, or makes a statement of one expression.</summary>
    public static BodyCode Parse(string code, MemberBody body)
    {
        var options = body.Tree.Options;
        var statements = new BodyCode(code, options);
        if (statements.SyntaxError is null)
        {
            return statements;
        }

        var expression = code.Trim();
        var returned = new BodyCode($"return {expression}\n;", options);
        if (returned.SyntaxError is not null || returned.Block.Statements is not [ReturnStatementSyntax only])
        {
            return statements;
        }

        var isAsync = body.IsAwaited && (body.Method.IsAsync || returned.Awaits || returned.ResultMarks.Exists(IsOwn));
        if (only.Expression is ThrowExpressionSyntax || !body.ReturnsValue(isAsync))
        {
            return new BodyCode($"{expression}\n;", options);
        }

        if (body.Method.RefKind != RefKind.None && only.Expression is not RefExpressionSyntax)
        {
            return new BodyCode($"return ref {expression}\n;", options);
        }

        return returned;
    }

    /// <summary>Whether a node runs in the member itself, and not in a lambda, local function or query.</summary>
    public static bool IsOwn(SyntaxNode node) =>
        !node.Ancestors().Any(around => FunctionSyntax.IsFunction(around) || around is QueryBodySyntax);

    /// <summary>Code as a message shows it, with the marks under the names that a macro knows them by.</summary>
    public static string Quote(string code) =>
        ProblemFactory.Quote(code.Replace(ModelWrite.BodyMark, "{Body}").Replace(ModelWrite.ResultMark, "{Result}"));

    /// <summary>The line that has an error, or the last line with code before it.</summary>
    public string LineOf(Diagnostic error)
    {
        var text = SourceText.From(method.ToFullString());
        var lines = text.Lines.Skip(1).SkipLast(1).Where(line => line.Start <= error.Location.SourceSpan.Start);
        return lines.Select(line => line.ToString()).LastOrDefault(line => line.Trim().Length > 0) ?? "";
    }

    static bool IsCallTo(InvocationExpressionSyntax call, string name) =>
        call.Expression is IdentifierNameSyntax called && called.Identifier.Text == name;

    static string NameIn(string mark) => mark.Trim('{', '}', '(', ')', ';', ' ');
}
