namespace Comptime;

/// <summary>The build in which this code runs, if it runs in one.</summary>
static class Build
{
    public static IBuild? Running { get; set; }

    public static IBuild Current =>
        Running
        ?? throw new InvalidOperationException(
            "This built-in macro needs the build, but was called at run time. "
                + "Build the calling project with the Comptime.MSBuild package and UseComptime=true."
        );
}
