namespace Comptime.Tests.Inputs;

/// <summary>A project with attached macros, and an edit for each kind of thing that they read or write to.</summary>
sealed class EditableTargets : IDisposable
{
    const string Program = """
        Show(Order.Description);
        Show(new Order().Total());
        Show(Facts.Handlers);
        Show(Facts.Columns());
        """;

    const string Macros = """"
        sealed class DescribeAttribute(Type related) : Attribute
        {
            [ComptimeAttach]
            void Apply(MacroDeclaration type)
            {
                var lines = type.Properties.Select(property =>
                    $"{property.Name} {property.Type} {property.Attribute<LabelAttribute>()?.Text} {property.Summary} "
                    + string.Concat(property.Type.Declaration.Fields.Select(field => field.Name)));
                var others = MacroType.Of(related).Declaration.Properties.Select(property => property.Name);
                var text = string.Join(';', [.. lines, .. others]);
                type.AddMembers($"public const string Description = {type.Literal(text)};");
            }
        }

        sealed class AddAttribute(int amount) : Attribute
        {
            [ComptimeAttach] void Apply(MacroDeclaration method) => method.SetBody($"{method.Result} * 10 + {amount}");
        }

        sealed class LabelAttribute(string text) : Attribute { public string Text => text; }

        interface IHandler;

        static partial class Facts
        {
            [Comptime] public static int Columns() => MacroType.Of<Customer>().Declaration.Properties.Count;

            [ComptimeConst("Handlers")]
            static string FindHandlers() =>
                string.Concat(ThisBuild.Types.Where(type => type.Type.IsAssignableTo(MacroType.Of<IHandler>())));
        }
        """";

    readonly Dictionary<string, int> variants = [];

    public EditableTargets()
    {
        Snippet["Macros.cs"] = Macros;
        WriteFiles();
    }

    public Snippet Snippet { get; } = new(Program);

    public EditableProject.Edit[] Edits =>
        [
            EditOf("property"),
            EditOf("summary"),
            EditOf("label"),
            EditOf("property's type"),
            EditOf("alias"),
            EditOf("related type"),
            EditOf("wrapped body"),
            EditOf("wrapper's argument"),
            EditOf("base of a base"),
        ];

    public void Dispose() => Snippet.Dispose();

    EditableProject.Edit EditOf(string name) => new(name, variant =>
        {
            variants[name] = variant;
            WriteFiles();
        });

    int Now(string name) => variants.GetValueOrDefault(name);

    void WriteFiles()
    {
        Snippet["Order.cs"] = $$"""
            [Describe(typeof(Customer))]
            partial class Order
            {
                /// <summary>Edition {{Now("summary")}}.</summary>
                [Label(Constants.Label)] public State Stage { get; set; }
                public Key Id{{Now("property")}} { get; set; }
                [Add(Constants.Amount)] public int Total() => {{Now("wrapped body")}};
            }
            """;
        Snippet["Constants.cs"] = $$"""
            global using Key = Keys.Key{{Now("alias")}};

            static class Constants
            {
                public const string Label = "label {{Now("label")}}";
                public const int Amount = {{Now("wrapper's argument")}};
            }

            static class Keys { public enum Key0; public enum Key1; public enum Key2; public enum Key3; }
            """;

        var properties = Enumerable.Range(0, Now("related type")).Select(number => $"public int P{number} => 0;");
        Snippet["Types.cs"] = $$"""
            enum State { Step{{Now("property's type")}} }
            class Customer { {{string.Concat(properties)}} }
            class Root{{(Now("base of a base") > 0 ? " : IHandler" : "")}};
            class Refund : Root;
            """;
    }
}
