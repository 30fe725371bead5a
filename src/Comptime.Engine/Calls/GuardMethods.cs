using Mono.Cecil;

namespace Comptime.Engine.Calls;

/// <summary>
/// The methods of the sandbox that woven code calls, as a module refers to them. The engine does not load the
/// sandbox's assembly, so no compiler checks these names and signatures: change them in both places.
/// </summary>
sealed class GuardMethods
{
    /// <summary>Of its assembly, and of its namespace.</summary>
    const string SandboxName = "Comptime.Sandbox";

    readonly TypeReference guard;
    readonly TypeReference locations;

    /// <summary>Adds a reference to the sandbox's assembly to the module.</summary>
    public GuardMethods(ModuleDefinition module, GuardMode mode = GuardMode.Enforce)
    {
        var sandbox = module.AssemblyReferences.FirstOrDefault(reference => reference.Name == SandboxName);
        if (sandbox is null)
        {
            sandbox = new AssemblyNameReference(SandboxName, new Version(0, 0, 0, 0));
            module.AssemblyReferences.Add(sandbox);
        }

        locations = new TypeReference(SandboxName, "LibraryLocations", module, sandbox);
        guard = new TypeReference(SandboxName, "Guard", module, sandbox);

        var types = module.TypeSystem;
        var checkName = mode == GuardMode.Enforce ? "Check" : "Record";
        Check = Method(checkName, types.Void, types.Int32, types.String, new ArrayType(types.Object));
        CheckWithoutArguments = Method(checkName, types.Void, types.Int32, types.String);

        var log = new TypeReference(SandboxName, "StaticFieldLog", module, sandbox);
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

        var uses = new TypeReference(SandboxName, "ProjectUseLog", module, sandbox);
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

    /// <summary><c>void Check(int effect, string callee, object[] arguments)</c>, or <c>Record</c></summary>
    public MethodReference Check { get; }

    /// <summary><c>void Check(int effect, string callee)</c>, or <c>Record</c></summary>
    public MethodReference CheckWithoutArguments { get; }

    /// <summary>What is called instead of a getter such as <c>Assembly.Location</c>, with its instance.</summary>
    public MethodReference LocationStandInFor(MethodReference getter) =>
        MethodOf(locations, getter.Name["get_".Length..], getter.ReturnType, getter.DeclaringType);

    /// <summary>What is called instead of a clock, such as <c>DateTimeNow()</c> for <c>DateTime.Now</c>.</summary>
    public MethodReference ClockStandInFor(MethodReference clock)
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
