namespace Benchmarks;

/// <summary>A web application of Razor components and a JSON context. One component shows the version.</summary>
sealed record WebWorkload(int Components) : IWorkload
{
    const int ButtonsInAComponent = 12;
    const int JsonTypes = 50;

    public (string Name, Action<Workbench, int> Apply)[] Edits =>
        [("edit other file", EditOtherFile), ("edit component", (bench, edit) => WritePanel(bench, 0, edit))];

    public Workbench CreateBench(bool usesComptime) => new(usesComptime, sdk: "Microsoft.NET.Sdk.Web");

    public void WriteTo(Workbench bench)
    {
        var version = bench.UsesComptime ? "Comptime.ThisBuild.Version" : "\"1.0.0\"";
        bench.Write("Program.cs", $"Console.WriteLine({version});");
        bench.Write("About.razor", $"<small>Version @({version})</small>");
        bench.Write("_Imports.razor", "@using Microsoft.AspNetCore.Components.Web");
        bench.Write("Messages.cs", JsonContext());
        EditOtherFile(bench, 0);
        for (var panel = 0; panel < Components; panel++)
        {
            WritePanel(bench, panel, edit: 0);
        }
    }

    static void EditOtherFile(Workbench bench, int edit) =>
        bench.Write("Other.cs", $"static class Other {{ public static int Edit() => {edit}; }}");

    static void WritePanel(Workbench bench, int number, int edit)
    {
        var buttons = Enumerable
            .Range(1, ButtonsInAComponent)
            .Select(step => $"""<button @onclick="() => total -= {step}">@Caption: @(total + {step})</button>""");
        var inner = number == 0 ? "" : $"""<Panel{number - 1} Caption="@Caption" />""";
        var text = $$"""
            <section id="edit{{edit}}">
            {{string.Join('\n', buttons)}}
            {{inner}}
            </section>
            @code {
                int total;
                [Parameter] public string Caption { get; set; } = "";
            }
            """;
        bench.Write($"Panel{number}.razor", text);
    }

    static string JsonContext()
    {
        var names = Enumerable.Range(0, JsonTypes).Select(number => $"Message{number}").ToList();
        return $"""
            using System.Text.Json.Serialization;
            {string.Concat(names.Select(name => $"record {name}(long Sent, string Text, string[] Tags);\n"))}
            {string.Concat(names.Select(name => $"[JsonSerializable(typeof({name}))]\n"))}
            partial class Messages : JsonSerializerContext;
            """;
    }
}
