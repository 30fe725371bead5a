using System.Collections.Concurrent;
using System.Reflection;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>
/// What the running job has seen or run of the project. The engine's <c>MemberRunWeaver</c> names
/// <see cref="NoteRun"/> by a string, so change its name and signature in both places.
/// </summary>
public static class ProjectUseLog
{
    static readonly ConcurrentDictionary<ProjectUse, bool> Uses = [];
    static Assembly? slice;

    /// <summary>Counts up from 1 with each job.</summary>
    static int jobNumber = 1;

    /// <summary>Starts each method of a slice in which reflection can run code.</summary>
    /// <param name="lastJob">The method's own note of the job in which it last ran, which keeps a call cheap.</param>
    /// <param name="type">The name of its type.</param>
    /// <param name="member">Its name.</param>
    public static void NoteRun(ref int lastJob, string type, string member)
    {
        if (lastJob != jobNumber)
        {
            lastJob = jobNumber;
            Add(ProjectUseKind.Member, type, member);
        }
    }

    internal static void StartJob(Assembly project)
    {
        slice = project;
        Uses.Clear();
        jobNumber++;
    }

    internal static ProjectUse[] ToArray() => [.. Uses.Keys];

    internal static void NoteAssembly(Assembly? assembly)
    {
        if (assembly == slice)
        {
            NoteDeclarations();
        }
    }

    internal static void NoteDeclarations() => Add(ProjectUseKind.Declarations, type: "", member: "");

    /// <summary>Records a use of a type, if it is one of the project's.</summary>
    internal static void NoteType(ProjectUseKind kind, Type type, string member)
    {
        if (type.Assembly != slice || type.HasElementType || type.IsGenericParameter)
        {
            return;
        }

        Add(kind, RuntimeTypes.GenericDefinitionOf(type).FullName!, member);
    }

    static void Add(ProjectUseKind kind, string type, string member) =>
        Uses.TryAdd(new ProjectUse(kind, type, member), true);
}
