namespace Comptime;

/// <summary>A call that an expander is asked to replace.</summary>
public sealed class MacroCall
{
    readonly Func<string, string> createUniqueName;
    readonly Func<object?, Type, string> writeLiteral;

    internal MacroCall(
        MacroArgument[] arguments,
        Type[] typeArguments,
        string file,
        int line,
        Func<string, string> createUniqueName,
        Func<object?, Type, string> writeLiteral
    )
    {
        Arguments = arguments;
        TypeArguments = typeArguments;
        File = file;
        Line = line;
        this.createUniqueName = createUniqueName;
        this.writeLiteral = writeLiteral;
    }

    /// <summary>The arguments in parameter order, with defaults filled in and <c>params</c> spread.</summary>
    public IReadOnlyList<MacroArgument> Arguments { get; }

    /// <summary>
    /// The type arguments. One that has no name at build time, such as a type parameter, is <see cref="object"/>.
    /// </summary>
    public IReadOnlyList<Type> TypeArguments { get; }

    /// <summary>The path of the file that holds the call, as <c>[CallerFilePath]</c> gives it.</summary>
    public string File { get; }

    /// <summary>The line of the call.</summary>
    public int Line { get; }

    /// <summary>A new identifier that collides with no other, in the user's code or in any expansion.</summary>
    public string Unique(string hint) => createUniqueName(hint);

    /// <summary>An expression for any value that a macro could return, to splice into the expansion.</summary>
    public string Literal<T>(T value) => writeLiteral(value, typeof(T));
}
