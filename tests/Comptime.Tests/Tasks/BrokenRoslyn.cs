using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Comptime.Tests.Tasks;

public enum RoslynDamage
{
    /// <summary>It loads, but lacks a method that the scripting library calls, as a later release might.</summary>
    MethodIsGone,

    NotAnAssembly,

    CoreAssemblyIsMissing,
}

/// <summary>Makes a folder that passes for the SDK's Roslyn, and that the engine cannot run on.</summary>
static class BrokenRoslyn
{
    /// <returns>The folder's full path.</returns>
    public static string WriteBeside(Folder project, RoslynDamage damage)
    {
        const string CoreFile = "../roslyn/Microsoft.CodeAnalysis.dll";
        const string CSharpFile = "../roslyn/Microsoft.CodeAnalysis.CSharp.dll";
        var csharp = File.ReadAllBytes(typeof(CSharpCompilation).Assembly.Location);
        project.Write(CoreFile, File.ReadAllBytes(typeof(Compilation).Assembly.Location));
        project.Write(CSharpFile, csharp);
        switch (damage)
        {
            case RoslynDamage.MethodIsGone:
                var nameInMetadata = csharp.AsSpan().IndexOf("CreateScriptCompilation\0"u8);
                csharp[nameInMetadata] = (byte)'X';
                project.Write(CSharpFile, csharp);
                break;
            case RoslynDamage.NotAnAssembly:
                project[CSharpFile] = "This is no assembly.";
                break;
            case RoslynDamage.CoreAssemblyIsMissing:
                project.Delete(CoreFile);
                break;
        }

        return project.PathOf("../roslyn");
    }
}
