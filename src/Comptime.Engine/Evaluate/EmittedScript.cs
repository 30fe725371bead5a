namespace Comptime.Engine.Evaluate;

/// <summary>A script as an assembly, or why there is none.</summary>
/// <param name="Image">The assembly, or null.</param>
/// <param name="Errors">The compiler's errors. A script without any code has neither an image nor errors.</param>
sealed record EmittedScript(byte[]? Image, List<Diagnostic> Errors)
{
    public static EmittedScript Of(Compilation script, CancellationToken cancellation)
    {
        using var image = new MemoryStream();
        var result = script.Emit(image, cancellationToken: cancellation);
        var errors = result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList();
        if (!result.Success)
        {
            return new EmittedScript(Image: null, errors);
        }

        return new EmittedScript(image.ToArray(), errors);
    }
}
