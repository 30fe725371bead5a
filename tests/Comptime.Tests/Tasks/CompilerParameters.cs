using System.Text.RegularExpressions;
using System.Xml.Linq;
using Comptime.Engine.Load;

namespace Comptime.Tests.Tasks;

/// <summary>
/// Whatever the SDK tells the compiler either reaches macros, or is listed here with the reason why it need not. A new
/// SDK that passes something more fails this test.
/// </summary>
[TestClass]
public sealed partial class CompilerParameters
{
    static readonly Dictionary<string, string> LeftOutByReason = new()
    {
        ["How the compiler is started"] =
            "EnvironmentVariables ProjectName ProvideCommandLineArgs SharedCompilationId SkipCompilerExecution "
            + "TargetFramework ToolExe ToolPath UseHostCompilerIfAvailable UseSharedCompilation VsSessionGuid",
        ["What it prints"] =
            "ErrorEndLocation ErrorLog ErrorReport GenerateFullPaths NoLogo PreferredUILang ReportAnalyzer ReportIVTs "
            + "Utf8Output",
        ["Analyzers only: generators still run"] = "SkipAnalyzers",
        ["Files beside the assembly"] =
            "DebugType EmbedAllSources EmitDebugInformation GeneratedFilesOutputPath OutputRefAssembly PdbFile "
            + "SourceLink",
        ["The form of the assembly's file, and not what its code computes"] =
            "BaseAddress FileAlignment HighEntropyVA Instrument NoWin32Manifest Prefer32Bit RefOnly "
            + "RuntimeMetadataVersion SubsystemVersion Win32Icon Win32Manifest Win32Resource",
        ["Where references are looked for: MSBuild has found them all"] =
            "AdditionalLibPaths DisableSdkPath NoConfig NoStandardLib",
        ["Only tells Silverlight's assemblies from those of .NET Framework"] = "ApplicationConfiguration",
        ["Assemblies of several files, which .NET does not load"] = "AddModules LinkResources",
    };

    [TestMethod]
    public void EachReachesMacrosOrHasAReasonNotTo()
    {
        var leftOut = LeftOutByReason.Values.SelectMany(names => names.Split(' ')).ToHashSet();
        var carried = ListCarried();
        var parameters = ListParameters();
        Assert.IsNotEmpty(parameters);

        var unaccounted = new List<string>();
        foreach (var parameter in parameters)
        {
            var sources = PropertiesAndItemsIn(parameter.Value);
            var isCarried = sources.Count > 0 && sources.TrueForAll(carried.Contains);
            if (!isCarried && !leftOut.Contains(parameter.Name.LocalName))
            {
                unaccounted.Add(parameter.ToString());
            }
        }

        Lines.AssertEqual([], unaccounted);
    }

    /// <summary>The parameters of the compiler's task, in every installed SDK that Comptime supports.</summary>
    static List<XAttribute> ListParameters()
    {
        var parameters = new List<XAttribute>();
        foreach (var sdk in Directory.GetDirectories(Path.GetFullPath("../sdk", Installation.SharedFrameworks)))
        {
            var targets = Path.Join(sdk, "Roslyn", "Microsoft.CSharp.Core.targets");
            var isSupported = int.TryParse(Path.GetFileName(sdk).Split('.')[0], out var major) && major >= 10;
            if (isSupported && File.Exists(targets))
            {
                var task = XDocument.Load(targets).Descendants().Single(element => element.Name.LocalName == "Csc");
                parameters.AddRange(task.Attributes().Where(attribute => attribute.Name != "Condition"));
            }
        }

        return parameters;
    }

    /// <summary>The properties and items that the targets hand to the tasks.</summary>
    static HashSet<string> ListCarried()
    {
        var values = Directory
            .GetFiles(Path.Join(Repository.Root, "build"), "*.targets")
            .SelectMany(file => XDocument.Load(file).Descendants())
            .Where(IsInputOfTask)
            .Attributes();
        return [.. values.SelectMany(value => PropertiesAndItemsIn(value.Value))];
    }

    static bool IsInputOfTask(XElement element) =>
        element.Name.LocalName is "_ComptimeOption" or "Comptime.Tasks.RunMacros" or "Comptime.Tasks.ReadResponseFiles";

    static List<string> PropertiesAndItemsIn(string expression) =>
        [.. PropertyOrItem().Matches(expression).Select(match => match.Value)];

    [GeneratedRegex(@"[$@]\(\w+")]
    private static partial Regex PropertyOrItem();
}
