using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Binds the files that attached macros added, and reports their errors at the attributes.</summary>
/// <remarks>What is not reported here is left to the compiler, so only the message suffers.</remarks>
/// <param name="project">The project.</param>
/// <param name="unwritten">What should have been written and was not.</param>
sealed class WrittenCodeVerifier(WorkingCompilation project, UnwrittenCode unwritten)
{
    const int MaxErrorsPerUse = 3;

    readonly Dictionary<SyntaxTree, HashSet<string>> errorsInUserFiles = [];

    public List<Problem> Verify(WrittenDeclarations declarations, FileBinder binder)
    {
        var found = binder
            .ErrorsIn(declarations.Files.Select(file => file.Path))
            .Select(error => Blame(error, declarations.FileAt(error.Location.SourceTree!.FilePath)!))
            .OfType<WriteError>();
        var byUse = found.GroupBy(error => error.Write.Site.Identity, error => error.Problem);
        return [.. byUse.SelectMany(errors => errors.Distinct().Take(MaxErrorsPerUse))];
    }

    WriteError? Blame(Diagnostic error, WrittenFile file)
    {
        var original = project.OriginalOf(error.Location.SourceTree!).GetText();
        if (OriginalPosition(error, original) is not { } position || file.WriteAt(position) is not { } write)
        {
            return null;
        }

        if (unwritten.MayExplain(error, write) || IsAlsoInUserCode(error, write))
        {
            return null;
        }

        // An error such as "not all code paths return a value" stands at the header, which the macro did not write.
        var line = original.Lines.GetLineFromPosition(position).ToString().Trim();
        var isInCode = write.Code.Contains(line, StringComparison.Ordinal);
        var quote = isInCode ? ProblemFactory.QuoteAt(original, position) : ProblemFactory.Quote(write.Code);
        var reason = ProblemFactory.ReasonOf(error);
        if (write.Action != ModelAction.SetBody && MayLackUsing(error))
        {
            reason += " Added code does not see the usings of your files, so write full names with 'global::'.";
        }

        return new(write, write.Invalid(quote, reason));
    }

    static bool MayLackUsing(Diagnostic error)
    {
        const string UnknownType = "CS0246";
        const string UnknownName = "CS0103";
        var name = error.Location.SourceTree!.GetRoot().FindToken(error.Location.SourceSpan.Start);
        return error.Id == UnknownType || (error.Id == UnknownName && name.GetNextToken().IsKind(SyntaxKind.DotToken));
    }

    /// <returns>Null if the error is in what a later round put into the file, which has its own check.</returns>
    static int? OriginalPosition(Diagnostic error, SourceText original)
    {
        var text = error.Location.SourceTree!.GetText();
        var span = error.Location.SourceSpan;
        if (text == original)
        {
            return span.Start;
        }

        var mapped = error.Location.GetMappedLineSpan();
        var isHidden = error.Location.SourceTree.GetLineVisibility(span.Start) == LineVisibility.Hidden;
        if (isHidden || mapped.StartLinePosition.Line >= original.Lines.Count)
        {
            return null;
        }

        var line = original.Lines[mapped.StartLinePosition.Line];
        var endOfFirstLine = Math.Min(span.End, text.Lines.GetLineFromPosition(span.Start).End);
        var atFault = text.ToString(TextSpan.FromBounds(span.Start, Math.Max(span.Start, endOfFirstLine)));
        var column = line.ToString().IndexOf(atFault, StringComparison.Ordinal);
        return column < 0 ? null : line.Start + column;
    }

    // A type that is misspelled in the user's declaration is misspelled wherever a macro repeats it.
    bool IsAlsoInUserCode(Diagnostic error, DeclarationWrite write)
    {
        var trees = write.Type.DeclaringSyntaxReferences.Select(part => project.TreeAt(part.SyntaxTree.FilePath));
        return trees
            .Where(tree => project.OriginOf(tree) == FileOrigin.User)
            .Any(tree => DeclarationErrorsIn(tree).Contains(ProblemFactory.ReasonOf(error)));
    }

    HashSet<string> DeclarationErrorsIn(SyntaxTree tree)
    {
        if (!errorsInUserFiles.TryGetValue(tree, out var reasons))
        {
            var errors = project.Compilation.GetSemanticModel(tree).GetDeclarationDiagnostics();
            reasons = [.. errors.Where(ProblemFactory.IsRefusedByCompiler).Select(ProblemFactory.ReasonOf)];
            errorsInUserFiles[tree] = reasons;
        }

        return reasons;
    }
}
