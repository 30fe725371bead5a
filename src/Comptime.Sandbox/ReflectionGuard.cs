using System.Linq.Expressions;
using System.Reflection;
using ParsedTypeName = System.Reflection.Metadata.TypeName;

namespace Comptime.Sandbox;

/// <summary>
/// Watches reflection, and code that is made at run time. It denies nothing: a call that leads to code which is neither
/// watched nor pure makes the job's inputs unknown.
/// </summary>
static class ReflectionGuard
{
    /// <summary>Prefixes of the calls that read files, run code, or tell more than the declarations do.</summary>
    static readonly string[] BeyondDeclarations =
    [
        "Assembly.Load",
        "Assembly.ReflectionOnlyLoad",
        "Assembly.UnsafeLoad",
        "AssemblyName.GetAssemblyName",
        "EventInfo.AddEventHandler",
        "EventInfo.RemoveEventHandler",
        "Module.ModuleVersionId",
        "Module.Resolve",
        "ModuleExtensions.GetModuleVersionId",
        "Type.GetTypeFrom",
        "Type.ReflectionOnlyGetType",
    ];

    /// <summary>Checks reflection that only looks at declarations or resources.</summary>
    public static void CheckLook(JobJournal journal, string callee, object?[] arguments)
    {
        switch (callee)
        {
            // A library's path is a part of the key.
            case "Assembly.Location" when LibraryLocations.PathOf(arguments.FirstOrDefault() as Assembly) is not null:
                return;

            case "Assembly.Location"
            or "Assembly.GetFile"
            or "Assembly.GetFiles":
            case "Assembly.CodeBase" or "Assembly.EscapedCodeBase":
            case "AssemblyName.CodeBase" or "AssemblyName.EscapedCodeBase":
            case "Module.FullyQualifiedName" or "Module.Name":
                journal.LimitFreshness(Freshness.Unknown, callee);
                AssemblyFiles.ThrowIfMissing(arguments.FirstOrDefault(), callee);
                return;

            case "Assembly.op_Equality"
            or "Assembly.op_Inequality"
            or "Assembly.IsDynamic":
                return;

            case "Type.GetType" when arguments is [string name, ..]:
                NoteTypeLookup(journal, name);
                return;

            case "new ResourceManager" when arguments is [Type source]:
                ProjectUseLog.NoteAssembly(source.Assembly);
                return;
        }

        if (BeyondDeclarations.Any(prefix => callee.StartsWith(prefix, StringComparison.Ordinal)))
        {
            journal.LimitFreshness(Freshness.Unknown, callee);
        }

        foreach (var argument in arguments)
        {
            if (argument is Assembly assembly)
            {
                ProjectUseLog.NoteAssembly(assembly);
            }
            else if (argument is Module module)
            {
                ProjectUseLog.NoteAssembly(module.Assembly);
            }
        }

        if (arguments is [Type type, ..] && MayFindStaticMembers(callee, arguments))
        {
            for (var owner = type; owner is not null; owner = owner.BaseType)
            {
                ProjectUseLog.NoteType(ProjectUseKind.StaticMembers, owner, callee);
            }
        }
    }

    /// <summary>Checks a call that runs, or makes code to run, the members that its arguments name.</summary>
    public static void CheckRun(JobJournal journal, string callee, object?[] arguments)
    {
        if (TargetsOf(callee, arguments) is not { } targets)
        {
            journal.LimitFreshness(Freshness.Unknown, callee);
            return;
        }

        foreach (var target in targets)
        {
            if (!WatchedMembers.Contains(target))
            {
                journal.LimitFreshness(
                    Freshness.Unknown,
                    $"{target.DeclaringType?.Name}.{target.Name} through {callee}"
                );
            }
            else if (target is FieldInfo { IsStatic: true, IsLiteral: false, DeclaringType: { } owner })
            {
                ProjectUseLog.NoteType(ProjectUseKind.Member, owner, target.Name);
            }
        }
    }

    /// <summary>Checks <c>new T()</c>, which may stand in a hot loop.</summary>
    public static void CheckCreation(JobJournal journal, Type type)
    {
        if (!WatchedMembers.IsWoven(type.Assembly))
        {
            CheckRun(journal, "Activator.CreateInstance", [type]);
        }
    }

    // Libraries often probe for an optional assembly by name, which tells them nothing about the project.
    static void NoteTypeLookup(JobJournal journal, string name)
    {
        if (!ParsedTypeName.TryParse(name, out var type) || !type.IsSimple)
        {
            ProjectUseLog.NoteDeclarations();
            return;
        }

        if (type.AssemblyName?.Name is not { } assembly)
        {
            if (!name.StartsWith("System.", StringComparison.Ordinal))
            {
                ProjectUseLog.NoteDeclarations();
            }

            return;
        }

        if (assembly.Equals(Assembly.GetEntryAssembly()!.GetName().Name, StringComparison.OrdinalIgnoreCase))
        {
            ProjectUseLog.NoteDeclarations();
            return;
        }

        var library = Array.Find(journal.Setup.Libraries, file =>
            file.Name.Equals(assembly + ".dll", StringComparison.OrdinalIgnoreCase)
        );
        if (library is not null)
        {
            Guard.LibraryJournal.RecordInput(InputKind.File, library.Path);
        }
    }

    static bool MayFindStaticMembers(string callee, object?[] arguments)
    {
        if (arguments.OfType<BindingFlags>().Any(flags => !flags.HasFlag(BindingFlags.Static)))
        {
            return false;
        }

        string[] memberKinds = ["Member", "Field", "Propert", "Method", "Event", "NestedType"];
        return !callee.StartsWith("MemberInfo.", StringComparison.Ordinal) && memberKinds.Any(callee.Contains);
    }

    /// <returns>The methods and fields that a call leads to, or null if that cannot be told.</returns>
    static IEnumerable<MemberInfo>? TargetsOf(string callee, object?[] arguments) =>
        (callee, arguments) switch
        {
            ("MethodBase.Invoke" or "ConstructorInfo.Invoke", [MethodBase method, ..]) => [method],
            ("MethodInfo.CreateDelegate" or "DynamicMethod.CreateDelegate", [MethodBase method, ..]) => [method],
            ("MethodInvoker.Create" or "ConstructorInvoker.Create", [MethodBase method]) => [method],
            ("Delegate.CreateDelegate", _) when arguments.OfType<MethodInfo>().Any() => arguments.OfType<MethodInfo>(),
            ("FieldInfo.GetValue" or "FieldInfo.SetValue", [FieldInfo field, ..]) => [field],
            ("PropertyInfo.GetValue", [PropertyInfo { GetMethod: { } getter }, ..]) => [getter],
            ("PropertyInfo.SetValue", [PropertyInfo { SetMethod: { } setter }, ..]) => [setter],
            ("Activator.CreateInstance", [Type type]) => DefaultConstructorOf(type),
            ("Activator.CreateInstance", [Type type, bool]) => DefaultConstructorOf(type),
            ("Activator.CreateInstance", [Type type, ..]) => ConstructorsOf(type),
            ("ILGenerator.Emit" or "ILGenerator.EmitCall", [_, ..]) => arguments.Where(IsCode).Cast<MemberInfo>(),
            ("Expression.Compile" or "LambdaExpression.Compile", [Expression tree, ..]) => ExpressionMembers.Of(tree),

            // What these run was checked when they were made.
            ("Delegate.DynamicInvoke" or "MethodInvoker.Invoke" or "ConstructorInvoker.Invoke", _) => [],
            ("NullabilityInfoContext.Create" or "AppDomain.CurrentDomain" or "AppDomain.BaseDirectory", _) => [],

            _ => null,
        };

    static bool IsCode(object? operand) => operand is MethodBase or FieldInfo;

    static ConstructorInfo[] ConstructorsOf(Type type) =>
        type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);

    static IEnumerable<MemberInfo> DefaultConstructorOf(Type type) =>
        ConstructorsOf(type).Where(constructor => constructor.GetParameters().Length == 0);
}
