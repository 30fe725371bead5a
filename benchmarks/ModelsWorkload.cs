namespace Benchmarks;

/// <summary>Classes that report changes to their properties: by an attached macro, or by the MVVM Toolkit.</summary>
sealed record ModelsWorkload(int Classes) : IWorkload
{
    const int PropertiesInAClass = 8;
    const string Toolkit = """<PackageReference Include="CommunityToolkit.Mvvm" Version="8.4.2" />""";

    const string ShortMacro = """"
        using Comptime;

        sealed class NotifyAttribute : Attribute
        {
            const string Space = "global::System.ComponentModel";

            [ComptimeAttach]
            void Apply(MacroDeclaration type)
            {
                foreach (var moment in new[] { "Changing", "Changed" })
                {
                    type.AddBaseType($"{Space}.INotifyProperty{moment}");
                    type.AddMembers($"public event {Space}.Property{moment}EventHandler? Property{moment};");
                }

                foreach (var property in type.Properties.Where(property => property.IsPartial))
                {
                    property.Getter!.SetBody("field");
                    property.Setter!.SetBody($$"""
                        if (global::System.Collections.Generic.EqualityComparer<{{property.Type}}>.Default
                            .Equals(field, value)) return;
                        {{Report(property, "Changing")}}
                        field = value;
                        {{Report(property, "Changed")}}
                        """);
                }
            }

        """";

    const string PlainReport = """
            static string Report(MacroDeclaration property, string moment) =>
                $"Property{moment}?.Invoke(this, new({property.Literal(property.Name)}));";
        }
        """;

    const string ReportWithHooks = """"
            static string Report(MacroDeclaration property, string moment)
            {
                var hook = $"On{property.Name}{moment}";
                var arguments = $"{property.Name}{moment}Arguments";
                property.Parent!.AddMembers($"""
                    /// <summary>Runs when <see cref="{property.Name}"/> is set.</summary>
                    partial void {hook}({property.Type} value);
                    /// <summary>Runs when <see cref="{property.Name}"/> is set, and gets both values.</summary>
                    partial void {hook}({property.Type} oldValue, {property.Type} newValue);
                    static readonly {Space}.Property{moment}EventArgs {arguments} = new("{property.Name}");
                    """);
                return $"{hook}(value); {hook}(default, value); Property{moment}?.Invoke(this, {arguments});";
            }
        }
        """";

    /// <summary>Whether the macro also writes change hooks and cached event arguments, as the toolkit does.</summary>
    public bool WritesHooks { get; init; }

    public (string Name, Action<Workbench, int> Apply)[] Edits =>
        [("edit other file", EditOtherFile), ("edit model", (bench, edit) => WriteModel(bench, 0, edit))];

    public Workbench CreateBench(bool usesComptime) => new(usesComptime, usesComptime ? "" : Toolkit);

    public void WriteTo(Workbench bench)
    {
        bench.Write(
            "Program.cs",
            """
            var model = new Model0();
            model.PropertyChanged += (_, change) => Console.WriteLine(change.PropertyName);
            model.Value1 = 1;
            """
        );
        EditOtherFile(bench, 0);
        for (var number = 0; number < Classes; number++)
        {
            WriteModel(bench, number, edit: 0);
        }

        if (bench.UsesComptime)
        {
            bench.Write("Notify.cs", ShortMacro + (WritesHooks ? ReportWithHooks : PlainReport));
        }
    }

    static void EditOtherFile(Workbench bench, int edit) =>
        bench.Write("Other.cs", $"class Other {{ public int Number => {edit}; }}");

    static void WriteModel(Workbench bench, int number, int edit)
    {
        const string Space = "CommunityToolkit.Mvvm.ComponentModel";
        var header = bench.UsesComptime
            ? $"[Notify] partial class Model{number}"
            : $"using {Space};\npartial class Model{number} : ObservableObject";
        var marker = bench.UsesComptime ? "" : "[ObservableProperty] ";
        var properties = Enumerable
            .Range(1, PropertiesInAClass - 1)
            .Select(index => $"Value{index}")
            .Append($"Edited{edit}")
            .Select(name => $"    {marker}public partial int {name} {{ get; set; }}\n");
        bench.Write($"Model{number}.cs", $"{header}\n{{\n{string.Concat(properties)}}}\n");
    }
}
