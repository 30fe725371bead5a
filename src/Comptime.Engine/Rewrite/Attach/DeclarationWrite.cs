using Comptime.Engine.Discover;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Code that an attached macro wrote for one declaration.</summary>
/// <param name="Site">The use of the attribute.</param>
/// <param name="Declaration">What it wrote to.</param>
/// <param name="Action">The method that it called there.</param>
/// <param name="Code">The code, with its names and literals filled in. Only the marks of a body are left.</param>
sealed record DeclarationWrite(AttachSite Site, ISymbol Declaration, ModelAction Action, string Code)
{
    /// <summary>Whether it is a body that uses the next body inwards.</summary>
    public bool Wraps =>
        Action == ModelAction.SetBody && (Code.Contains(ModelWrite.BodyMark) || Code.Contains(ModelWrite.ResultMark));
}
