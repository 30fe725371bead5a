using System.Globalization;
using System.Reflection;
using Comptime.Sandbox.BuiltIns;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Runs jobs, each in the same surroundings, and tells how they ended.</summary>
sealed class JobRunner
{
    readonly SandboxSetup setup;
    readonly EngineLink link;
    readonly MacroLoader loader;
    readonly Assembly slice;

    /// <summary>Each makes a call, and gives the result with its static type, or null if that is void.</summary>
    readonly Func<Tuple<object?, Type>?>[] entries;

    public JobRunner(SandboxSetup setup, EngineLink link)
    {
        (this.setup, this.link) = (setup, link);
        foreach (var name in RuntimeVariables.Names)
        {
            Environment.SetEnvironmentVariable(name, setup.Values.Variable(name));
        }

        loader = new(setup.Libraries);
        slice = loader.LoadFromStream(new MemoryStream(setup.Slice), new MemoryStream(setup.Symbols));
        Assembly.SetEntryAssembly(slice);
        AppContext.SetData("APP_CONTEXT_BASE_DIRECTORY", setup.Rules.ProjectDirectory + Path.DirectorySeparatorChar);
        entries = (Func<Tuple<object?, Type>?>[])loader.RunScript(setup.Script)!;
        RecipeTable.Writers.AddRange(setup.Writers.Select(entry => (Delegate)entries[entry]()!.Item1!));
    }

    public JobOutcome Run(SandboxJob job)
    {
        var journal = new JobJournal(setup, job);
        Guard.Journal = journal;
        Build.Running = new SandboxBuild(journal, link, loader);
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture =
            CultureInfo.InvariantCulture;
        Environment.CurrentDirectory = setup.Rules.ProjectDirectory;
        ObjectPlan.Use(new(slice, job.Scope));
        try
        {
            using var reflection = loader.EnterContextualReflection();
            return journal.Close(
                entries[job.Entry]() is not var (result, declared) ? new()
                : job.Payload is JobPayload.Expand expand ? ExpanderRunner.Run(expand.Call, (object?[])result!, journal)
                : new() { Value = ValueCapture.Of(result, declared, journal.CountReads) }
            );
        }
        catch (Exception error)
        {
            return journal.Close(new() { Failure = MacroFailures.Describe(error, setup, slice) });
        }
    }
}
