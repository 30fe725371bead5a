using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using Comptime.Sandbox.BuiltIns;
using Comptime.Sandbox.Declarations;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Runs jobs, each in the same surroundings, and tells how they ended.</summary>
sealed class JobRunner
{
    /// <summary>The entry of the job that stands for the sandbox's own start.</summary>
    public const int NoEntry = -1;

    readonly SandboxSetup setup;
    readonly EngineLink link;
    readonly LibraryMemory libraryMemory = new();
    readonly MacroLoader loader;
    readonly Assembly slice;
    readonly RemoteModel model;

    /// <summary>Each makes a call, and gives the result with its static type, or null if that is void.</summary>
    readonly Func<Tuple<object?, Type>?>[] entries;

    public JobRunner(SandboxSetup setup, EngineLink link)
    {
        this.setup = setup;
        this.link = link;
        WatchedMembers.Link = link;
        RestoreRuntimeVariables();

        // A library's module initializer may run before the first job.
        var journal = StartJournal(new SandboxJob(NoEntry, Scope: [], new JobPayload.Evaluate(), Holders: []));
        loader = new MacroLoader(setup.Libraries, link, libraryMemory);
        slice = loader.LoadFromStream(new MemoryStream(setup.Slice), new MemoryStream(setup.Symbols));
        model = new RemoteModel(link, loader, slice);

        // Code that asks for its program or its folder gets the user's, not the sandbox's.
        Assembly.SetEntryAssembly(slice);
        AppContext.SetData("APP_CONTEXT_BASE_DIRECTORY", setup.Rules.ProjectDirectory + Path.DirectorySeparatorChar);

        entries = (Func<Tuple<object?, Type>?>[])loader.RunScript(setup.Script)!;
        RegisterLiteralWriters();
        libraryMemory.EndJob(journal, Guard.LibraryJournal);
    }

    public JobOutcome Run(SandboxJob job)
    {
        var journal = StartJournal(job);
        ProjectUseLog.StartJob(slice);
        var marks = new CodeMarks(journal);
        model.StartJob(marks, mayWriteCode: job.Payload is JobPayload.Attach);
        Build.Running = new SandboxBuild(journal, link, loader, model);
        ResetCultureAndDirectory();
        ObjectPlan.SetAccessScope(new MemberAccessScope(slice, job.Scope));
        StaticReferences.SetHolders(slice, job.Holders);
        try
        {
            using var contextualReflection = loader.EnterContextualReflection();
            var outcome = RunEntry(job, journal, marks) with
            {
                Literals = marks.Literals,
                HasMarks = marks.HasAny,
                Model = model.Use,
            };
            libraryMemory.EndJob(journal, Guard.LibraryJournal);
            return journal.Exemptions.ApplyTo(journal.Complete(outcome));
        }
        catch (Exception error)
        {
            libraryMemory.EndJob(journal, Guard.LibraryJournal);
            var failure = UncaughtExceptions.Describe(error, journal, slice, loader.HasCalledNativeCode);
            return journal.Complete(new JobOutcome { Failure = failure, Model = model.Use with { Writes = [] } });
        }
    }

    JobJournal StartJournal(SandboxJob job)
    {
        var journal = new JobJournal(setup, job);
        Guard.Journal = journal;
        Guard.LibraryJournal = new LibraryJournal(journal);
        return journal;
    }

    JobOutcome RunEntry(SandboxJob job, JobJournal journal, CodeMarks marks)
    {
        var returned = entries[job.Entry].Invoke();
        if (returned is null)
        {
            return new JobOutcome();
        }

        var (value, declaredType) = returned;
        switch (job.Payload)
        {
            case JobPayload.Evaluate:
            case JobPayload.Finish:
                return new JobOutcome { Value = ValueCapture.Capture(value, declaredType, journal.CountReads) };

            case JobPayload.Expand expand:
                var arguments = Array.ConvertAll(job.ModelRoots, model.NodeAt);
                return new ExpanderRunner(expand.Call, journal, marks, arguments).Run((object?[])value!);

            case JobPayload.Attach attach:
                AttachRunner.Run(attach, Array.ConvertAll(job.ModelRoots, model.NodeAt));
                return new JobOutcome();

            default:
                throw new UnreachableException();
        }
    }

    /// <summary>Gives the variables that set up this process the values that they have in the build.</summary>
    void RestoreRuntimeVariables()
    {
        foreach (var name in RuntimeVariables.Names)
        {
            Environment.SetEnvironmentVariable(name, setup.Values.Variable(name));
        }
    }

    void RegisterLiteralWriters()
    {
        foreach (var entry in setup.LiteralWriterEntries)
        {
            var (writer, _) = entries[entry].Invoke()!;
            RecipeTable.LiteralWriters.Add((Delegate)writer!);
        }
    }

    // The job before may have changed them.
    void ResetCultureAndDirectory()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        Environment.CurrentDirectory = setup.Rules.ProjectDirectory;
    }
}
