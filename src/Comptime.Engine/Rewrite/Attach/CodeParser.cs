using System.Collections.Concurrent;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Parses each write by itself, so that a stray brace or <c>#if</c> in one cannot swallow the next.</summary>
sealed class CodeParser(CSharpParseOptions options)
{
    /// <summary>Most macros write the same pieces for many targets.</summary>
    readonly ConcurrentDictionary<(ModelAction Action, string Code), ParsedCode> parsed = new();

    public ParsedCode Parse(DeclarationWrite write) =>
        parsed.GetOrAdd((write.Action, write.Code), _ => ParseNew(write));

    ParsedCode ParseNew(DeclarationWrite write) =>
        write.Action switch
        {
            ModelAction.AddMembers => ParseMembers(write.Code),
            ModelAction.AddBaseType => ParseBaseTypes(write.Code),
            ModelAction.AddBeside => ParseTypes(write.Code),
            _ => ParseBody(write.Code),
        };

    ParsedCode ParseMembers(string code)
    {
        var members = Enclose("class C {", code, "}").ToCode();

        // For a using directive in a class, the parser says only that a brace is missing.
        if (members.Fault is not null && Enclose("", code, "").Root.Usings is [var directive, ..])
        {
            const string Reason = "A type cannot hold a using directive, so write full names with 'global::'.";
            return Refuse(directive.ToString(), Reason);
        }

        return members;
    }

    ParsedCode ParseBaseTypes(string code)
    {
        var enclosed = Enclose("class C :", code, "{ }");
        if (enclosed.Fault() is { } fault)
        {
            return ParsedCode.Faulty(fault);
        }

        var type = (ClassDeclarationSyntax)enclosed.Root.Members[0];
        if (type.OpenBraceToken.SpanStart < enclosed.Code.End || type.ConstraintClauses.Count > 0)
        {
            return Refuse(code, "It must be nothing but the name of a class or an interface.");
        }

        return new([.. type.BaseList!.Types.Select(baseType => baseType.NormalizeWhitespace().ToString())]);
    }

    ParsedCode ParseBody(string code)
    {
        var statements = Enclose("class C { async void M() {", code, "} }").ToBody();
        if (statements.Fault is null)
        {
            return statements;
        }

        var expression = Enclose("class C { async void M() =>", code, "; }").ToBody() with { IsExpression = true };
        var looksLikeStatements = code.Contains(';') || code.TrimStart().StartsWith("return", StringComparison.Ordinal);
        return expression.Fault is not null && looksLikeStatements ? statements : expression;
    }

    ParsedCode ParseTypes(string code)
    {
        var file = Enclose("", code, "");
        if (file.SyntaxFault() is { } fault)
        {
            return ParsedCode.Faulty(fault);
        }

        var members = file.Root.Members;
        var types = members.Where(member => member is not BaseNamespaceDeclarationSyntax).ToList();
        if (types.Find(type => type is not (BaseTypeDeclarationSyntax or DelegateDeclarationSyntax)) is { } other)
        {
            return Refuse(other.ToString(), "It is not a type. Put it into a class, or use AddMembers.");
        }

        if (types.Count == 0)
        {
            return new([]) { TopLines = file.Lines() };
        }

        if (types.Count < members.Count)
        {
            const string Reason = "It has types both inside and outside a namespace. Use one call for each kind.";
            return Refuse(code, Reason);
        }

        // What comes before the first type may share a line with it, so the two are parsed apart.
        var topEnd = members[0].GetFirstToken().GetPreviousToken().FullSpan.End;
        if (topEnd == 0)
        {
            return new(file.Lines()) { HasDirectives = file.Root.ContainsDirectives };
        }

        var top = Enclose("", file.Text.ToString(new TextSpan(0, topEnd)), "");
        var rest = Enclose("", file.Text.ToString(TextSpan.FromBounds(topEnd, file.Text.Length)), "");
        return new(rest.Lines()) { TopLines = top.Lines() };
    }

    static ParsedCode Refuse(string code, string reason) => ParsedCode.Faulty(new(ProblemFactory.Quote(code), reason));

    EnclosedCode Enclose(string before, string code, string after)
    {
        var text = SourceText.From($"{before}\n{code}\n{after}");
        var root = CSharpSyntaxTree.ParseText(text, options).GetCompilationUnitRoot();
        return new(root, text, new TextSpan(before.Length + 1, code.Length));
    }

    /// <summary>Code inside a class that was put around it, where it parses as it will in its file.</summary>
    sealed record EnclosedCode(CompilationUnitSyntax Root, SourceText Text, TextSpan Code)
    {
        public List<string> Lines() => CodeIndenter.LinesOf(Root, Text, Code);

        public ParsedCode ToCode()
        {
            if (Fault() is { } fault)
            {
                return ParsedCode.Faulty(fault);
            }

            return new(Lines()) { HasDirectives = Root.ContainsDirectives };
        }

        public ParsedCode ToBody()
        {
            var code = ToCode();
            if (code.Fault is not null)
            {
                return code;
            }

            var members = ((ClassDeclarationSyntax)Root.Members[0]).Members;
            if (members.Count > 1)
            {
                return ParsedCode.Faulty(EndsEarly(members[0]));
            }

            return code with
            {
                Awaits = FunctionSyntax.Awaits(members[0]),
            };
        }

        public CodeFault? Fault()
        {
            if (SyntaxFault() is { } fault)
            {
                return fault;
            }

            return Root.Members.Count > 1 ? EndsEarly(Root.Members[0]) : null;
        }

        public CodeFault? SyntaxFault()
        {
            var error = Root.GetDiagnostics()
                .Where(diagnostic => diagnostic is { Severity: DiagnosticSeverity.Error, IsWarningAsError: false })
                .MinBy(diagnostic => diagnostic.Location.SourceSpan.Start);
            if (error is null)
            {
                return null;
            }

            // What is missing at the end is reported in the text around the code.
            var position = error.Location.SourceSpan.Start;
            var isInCode = Code.IntersectsWith(position) && Text.Lines.GetLineFromPosition(position).Span.Length > 0;
            var quote = isInCode ? ProblemFactory.QuoteAt(Text, position) : ProblemFactory.Quote(Text.ToString(Code));
            return new(quote, ProblemFactory.ReasonOf(error));
        }

        CodeFault EndsEarly(SyntaxNode enclosure) =>
            new(ProblemFactory.QuoteAt(Text, enclosure.Span.End - 1), "It closes a brace that it has not opened.");
    }
}
