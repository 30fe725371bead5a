using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>The files that attached macros add: members, base types, types, and halves of partial members.</summary>
sealed class WrittenDeclarations(WorkingCompilation project, LiteralFile literals, CodeParser parser)
{
    const int MaxNameLength = 40;

    readonly OrderedDictionary<string, WrittenFile> filesByPath = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<WrittenFile> Files => filesByPath.Values;

    /// <summary>Whether a write goes into a new file. The others change a body that exists.</summary>
    public static bool Handles(DeclarationWrite write) =>
        write.Action != ModelAction.SetBody || (!write.Wraps && PartialMember.Of(write.Declaration) is not null);

    public WrittenFile? FileAt(string path) => filesByPath.GetValueOrDefault(path);

    /// <param name="writes">Writes that parse, and that their declarations can take.</param>
    public void Write(IReadOnlyList<DeclarationWrite> writes)
    {
        var types = writes
            .GroupBy<DeclarationWrite, INamedTypeSymbol>(write => write.Type, SymbolEqualityComparer.Default)
            .ToList();
        var composed = types.AsParallel().AsOrdered().Select(type => FilesFor(type.Key, [.. type])).ToList();
        var added = new List<WrittenFile>();
        foreach (var file in composed.SelectMany(files => files))
        {
            var placed = file with { Path = FreePath(file.Path) };
            filesByPath.Add(placed.Path, placed);
            added.Add(placed);
        }

        project.AddWrittenFiles(added.ConvertAll(file => (file.Path, file.Text)));
    }

    /// <returns>The files, whose paths lack their ends.</returns>
    List<WrittenFile> FilesFor(INamedTypeSymbol type, List<DeclarationWrite> writes)
    {
        var stem = PathStemOf(type);
        var files = project.WrittenFiles.Compose(stem, SourcesOf(type, writes), () => Compose(type, writes));
        return files.ConvertAll(file =>
        {
            var spans = file.Spans.Select(span => new WrittenSpan(span.Span, writes[span.Write]));
            return new WrittenFile(stem, file.Text, [.. spans]);
        });
    }

    // A node stands for its whole file and the language version, since a change to either gives a new tree.
    static List<object> SourcesOf(INamedTypeSymbol type, List<DeclarationWrite> writes)
    {
        List<object> sources = [.. SymbolFacts.ContainingTypes(type).Prepend(type).SelectMany(PartsOf)];
        foreach (var write in writes)
        {
            sources.AddRange([write.Action, write.Code, write.Declaration.Name]);
            if (write.Action == ModelAction.SetBody)
            {
                // The accessors of an event have no syntax of their own.
                sources.AddRange(PartsOf(((IMethodSymbol)write.Declaration).AssociatedSymbol ?? write.Declaration));
            }
        }

        return sources;
    }

    static IEnumerable<SyntaxNode> PartsOf(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Select(part => part.GetSyntax());

    List<ComposedFile> Compose(INamedTypeSymbol type, List<DeclarationWrite> writes)
    {
        var indexes = new Dictionary<DeclarationWrite, int>(ReferenceEqualityComparer.Instance);
        foreach (var (index, write) in writes.Index())
        {
            indexes[write] = index;
        }

        var files = new List<ComposedFile>();
        foreach (var inFile in Place(type, writes).GroupBy(placed => placed.FileKey))
        {
            var (_, scope, isUnsafe, _) = inFile.First();
            var composer = new FileComposer(parser, project.Compilation);
            var text = composer.Compose(type, scope, [.. inFile.Select(placed => placed.Write)], isUnsafe);
            files.Add(new(text.ToString(), [.. text.Spans.Select(span => (span.Span, indexes[span.Write]))]));
        }

        return files;
    }

    IEnumerable<PlacedWrite> Place(INamedTypeSymbol type, IEnumerable<DeclarationWrite> writes)
    {
        var plain = FileScope.Plain(type);
        var hasUnsafePart = PartsOf(type).Any(IsUnsafeContext);
        var scopesByPart = new Dictionary<SyntaxNode, FileScope>();
        foreach (var (index, write) in writes.Index())
        {
            var code = parser.Parse(write);
            if (write.Action == ModelAction.SetBody)
            {
                var part = PartialMember.Of(write.Declaration)!.Syntax.Parent!;
                if (!scopesByPart.TryGetValue(part, out var scope))
                {
                    scope = FileScope.Around(part);
                    scopesByPart[part] = scope;
                }

                yield return new(write, scope, IsUnsafeContext(part));
            }
            else if (code.TopLines.Count > 0)
            {
                var bringsOwnNamespace = code.Lines.Count == 0;
                var scope = new FileScope(code.TopLines, bringsOwnNamespace ? [] : plain.Namespaces);
                yield return new(write, scope, IsUnsafe: false, OwnFile: index);
            }
            else
            {
                // Added members may need the type's pointers, but nothing can be awaited in an unsafe context.
                yield return new(write, plain, hasUnsafePart && !write.Code.Contains("await"));
            }
        }
    }

    static bool IsUnsafeContext(SyntaxNode part) =>
        part.AncestorsAndSelf()
            .OfType<TypeDeclarationSyntax>()
            .Any(type => type.Modifiers.Any(SyntaxKind.UnsafeKeyword));

    /// <summary>How the paths start of the files that take the code for a type.</summary>
    /// <remarks>
    /// The hash tells types of one name apart, also where the disk ignores case. It follows a dash, since Windows
    /// would take 'Con.1234.cs' for a device.
    /// </remarks>
    public string PathStemOf(INamedTypeSymbol type)
    {
        var name = string.Concat(type.Name.Where(char.IsLetterOrDigit).Take(MaxNameLength));
        var hash = ContentHash.Of(TypeText.MetadataName(type))[..8];
        return Path.Join(Path.GetDirectoryName(literals.Path), WrittenSources.FolderName, $"{name}-{hash}");
    }

    string FreePath(string stem)
    {
        var path = $"{stem}.g.cs";
        for (var number = 2; filesByPath.ContainsKey(path); number++)
        {
            path = $"{stem}-{number}.g.cs";
        }

        return path;
    }

    /// <param name="Write">The write.</param>
    /// <param name="Scope">What its code sees.</param>
    /// <param name="IsUnsafe">Whether it stands in an unsafe context.</param>
    /// <param name="OwnFile">A number of its own, if it can share no file.</param>
    sealed record PlacedWrite(DeclarationWrite Write, FileScope Scope, bool IsUnsafe, int? OwnFile = null)
    {
        public (string, bool, int?) FileKey => (Scope.Key, IsUnsafe, OwnFile);
    }
}
