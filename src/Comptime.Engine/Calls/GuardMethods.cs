using Mono.Cecil;

namespace Comptime.Engine.Calls;

/// <summary>
/// The methods of the sandbox's <c>Guard</c> and <c>StaticFieldLog</c>, as a woven module refers to them. The engine
/// does not load the sandbox's assembly, so no compiler checks these names and signatures: change them in both places.
/// </summary>
sealed class GuardMethods
{
    readonly TypeReference guard;

    /// <summary>Adds a reference to the sandbox's assembly to the module.</summary>
    public GuardMethods(ModuleDefinition module)
    {
        var sandbox = new AssemblyNameReference("Comptime.Sandbox", new Version(0, 0, 0, 0));
        module.AssemblyReferences.Add(sandbox);
        guard = new TypeReference("Comptime.Sandbox", "Guard", module, sandbox);

        var types = module.TypeSystem;
        Check = Method("Check", types.Void, types.Int32, types.String, new ArrayType(types.Object));

        var log = new TypeReference("Comptime.Sandbox", "StaticFieldLog", module, sandbox);
        var handle = new TypeReference("System", "RuntimeTypeHandle", module, types.CoreLibrary, valueType: true);
        CountInputs = MethodOf(log, "CountInputs", types.Int32);
        NoteStore = MethodOf(
            log,
            "NoteStore",
            types.Void,
            types.Object,
            handle,
            types.String,
            types.Int32,
            types.Int32
        );
        NoteLoad = MethodOf(log, "NoteLoad", types.Void, types.Int32);
        NoteLibraryType = MethodOf(log, "NoteLibraryType", types.Void, handle);

        var uses = new TypeReference("Comptime.Sandbox", "ProjectUseLog", module, sandbox);
        NoteRun = MethodOf(uses, "NoteRun", types.Void, new ByReferenceType(types.Int32), types.String, types.String);
    }

    /// <summary><c>void NoteRun(ref int lastJob, string type, string member)</c></summary>
    public MethodReference NoteRun { get; }

    /// <summary><c>int CountInputs()</c></summary>
    public MethodReference CountInputs { get; }

    /// <summary>
    /// <c>void NoteStore(object value, RuntimeTypeHandle owner, string name, int field, int inputsBefore)</c>
    /// </summary>
    public MethodReference NoteStore { get; }

    /// <summary><c>void NoteLoad(int field)</c></summary>
    public MethodReference NoteLoad { get; }

    /// <summary><c>void NoteLibraryType(RuntimeTypeHandle type)</c></summary>
    public MethodReference NoteLibraryType { get; }

    /// <summary><c>void Check(int effect, string callee, object[] arguments)</c></summary>
    public MethodReference Check { get; }

    /// <summary>What is called instead of a clock, such as <c>DateTimeNow()</c> for <c>DateTime.Now</c>.</summary>
    public MethodReference StandInFor(MethodReference clock)
    {
        var name = Callee.Of(clock).ToString().Replace(".", "");
        return Method(name, clock.ReturnType);
    }

    /// <summary><c>void CheckCreation&lt;T&gt;()</c></summary>
    public MethodReference CheckCreation(TypeReference created)
    {
        var method = Method("CheckCreation", Check.ReturnType);
        method.GenericParameters.Add(new GenericParameter("T", method));
        return new GenericInstanceMethod(method) { GenericArguments = { created } };
    }

    /// <summary>The overload of <c>OwnTypes</c> that takes and returns this type of list.</summary>
    public MethodReference OwnTypes(TypeReference listType) => Method("OwnTypes", listType, listType);

    MethodReference Method(string name, TypeReference returnType, params ReadOnlySpan<TypeReference> parameterTypes) =>
        MethodOf(guard, name, returnType, parameterTypes);

    static MethodReference MethodOf(
        TypeReference owner,
        string name,
        TypeReference returnType,
        params ReadOnlySpan<TypeReference> parameterTypes
    )
    {
        var method = new MethodReference(name, returnType, owner);
        foreach (var type in parameterTypes)
        {
            method.Parameters.Add(new ParameterDefinition(type));
        }

        return method;
    }
}
