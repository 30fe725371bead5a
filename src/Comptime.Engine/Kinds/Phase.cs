namespace Comptime.Engine.Kinds;

/// <summary>When the sites of a macro run.</summary>
enum Phase
{
    /// <summary>Early, to add files to the project. The early phases take turns until no site is left.</summary>
    Declare,

    /// <summary>Early, to write code for declarations. All the sites of a round see the same project.</summary>
    Attach,

    /// <summary>Early, to replace the calls without whose results the project does not compile.</summary>
    Splice,

    /// <summary>Once the project compiles, to replace the other calls with their values.</summary>
    Inline,

    /// <summary>After all else, unless there was an error.</summary>
    Finish,

    /// <summary>
    /// In each sandbox, before its jobs. The sandbox keeps the results, so the engine has none to apply.
    /// </summary>
    SetUpSandbox,
}
