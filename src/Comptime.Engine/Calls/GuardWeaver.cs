using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Comptime.Engine.Calls;

/// <summary>
/// Puts a call to the sandbox's guard before each call that is not pure. It works on IL, so that it sees the calls that
/// the compiler makes up, and serves the slice, scripts and libraries alike.
/// </summary>
static class GuardWeaver
{
    /// <param name="assembly">The assembly, with its PDB or without.</param>
    /// <param name="classify">Says what a call does, given the name of the assembly that it goes to.</param>
    /// <param name="references">
    /// The files in which to find enums, whose size the writer needs for constants and attributes.
    /// </param>
    /// <param name="librariesOfSlice">For a slice, which also reports its static fields: its libraries.</param>
    /// <param name="mode">What the guards do.</param>
    /// <param name="reportsRuns">Whether each method says that it runs, as it must if reflection can run it.</param>
    public static AssemblyImage Weave(
        AssemblyImage assembly,
        Func<string, Callee, CallEffect> classify,
        IEnumerable<string> references,
        IReadOnlySet<string>? librariesOfSlice = null,
        GuardMode mode = GuardMode.Enforce,
        bool reportsRuns = false
    )
    {
        var hasSymbols = assembly.Symbols.Length > 0;
        using var resolver = new ReferenceResolver(references);
        using var module = Read(assembly, hasSymbols, resolver);

        // The list is made first, since weaving adds methods.
        var methods = module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody).ToList();
        var methodWeaver = new MethodWeaver(module, classify, mode);
        var locationWeaver = new LocationWeaver(module);
        foreach (var method in methods)
        {
            methodWeaver.Weave(method);
            locationWeaver.Weave(method);
        }

        if (librariesOfSlice is not null)
        {
            var staticFieldWeaver = new StaticFieldWeaver(module, librariesOfSlice);
            foreach (var method in methods)
            {
                staticFieldWeaver.Weave(method);
            }
        }
        else if (mode == GuardMode.Record)
        {
            var staticFieldWeaver = new StaticFieldWeaver(module, libraries: new HashSet<string>());
            foreach (var method in methods)
            {
                staticFieldWeaver.WeaveInLibrary(method);
            }
        }

        if (reportsRuns)
        {
            MemberRunWeaver.Weave(module, methods);
        }

        return Write(module, hasSymbols);
    }

    static ModuleDefinition Read(AssemblyImage assembly, bool hasSymbols, IAssemblyResolver resolver)
    {
        var parameters = new ReaderParameters { AssemblyResolver = resolver };
        if (hasSymbols)
        {
            parameters.SymbolStream = new MemoryStream(assembly.Symbols);
            parameters.SymbolReaderProvider = new PortablePdbReaderProvider();
        }

        return ModuleDefinition.ReadModule(new MemoryStream(assembly.Code), parameters);
    }

    static AssemblyImage Write(ModuleDefinition module, bool hasSymbols)
    {
        using var code = new MemoryStream();
        using var symbols = new MemoryStream();
        var parameters = new WriterParameters();
        if (hasSymbols)
        {
            parameters.SymbolStream = symbols;
            parameters.SymbolWriterProvider = new PortablePdbWriterProvider();
        }

        // Cecil refuses to write a module that says it holds machine code, as a ReadyToRun library does.
        var flags = module.Attributes;
        if (!flags.HasFlag(ModuleAttributes.ILOnly) || flags.HasFlag(ModuleAttributes.ILLibrary))
        {
            module.Attributes = ModuleAttributes.ILOnly;
            module.Architecture = TargetArchitecture.I386;
        }

        module.Write(code, parameters);
        return new AssemblyImage(code.ToArray(), symbols.ToArray());
    }
}
