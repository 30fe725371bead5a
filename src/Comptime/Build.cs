namespace Comptime;

/// <summary>The build in which this code runs, if it runs in one.</summary>
static class Build
{
    /// <summary>Set by the sandbox before each job. It is null at run time.</summary>
    public static IBuild? Running { get; set; }

    /// <summary>The running build, for a built-in that cannot work without one.</summary>
    public static IBuild Current =>
        Running
        ?? throw new InvalidOperationException(
            "This built-in macro needs the build, but was called at run time. "
                + "Build the calling project with the Comptime.MSBuild package and UseComptime=true."
        );
}
