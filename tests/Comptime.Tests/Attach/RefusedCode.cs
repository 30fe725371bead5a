namespace Comptime.Tests.Attach;

[TestClass]
public sealed class RefusedCode
{
    [TestMethod]
    public void ADeclarationThatCannotTakeTheCodeSaysWhatToDo()
    {
        using var snippet = WritingAttributes.With(
            """
            Show(1);

            [Write(Members = "int A;")] class Closed; // CT0016
            class Outer { [Write(Base = "IDisposable")] partial class Inner; } // CT0016
            [Write(Members = "int A;")] file partial class Local; // CT0016
            [Write(Beside = "class Holder { Lone? lone; }")] file class Lone; // CT0016
            [Write(Members = "A")] enum State { } // CT0016
            [Write(Body = "1")] partial class NoMember; // CT0016
            [method: Write(Body = "Show(2);")] class Primary(int size); // CT0016

            abstract partial class Members
            {
                [Write(Members = "int A;")] void NoType() { } // CT0016
                [Write(Body = "1")] public abstract int Abstract(); // CT0016
                [Write(Body = "RESULT")] public partial int OnlyWrapped(); // CT0016
                [Write(Get = "1")] public partial int Half { get; private set; } // CT0016
                [Write(Body = "1")] public partial int Both { get; set; } // CT0016

                [Write(Body = "1")]
                [Write(Body = "2")] // CT0016
                public partial int Twice();

                [Sibling] void Reaches() { } // CT0016
            }

            sealed class SiblingAttribute : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration method) => method.Parent!.Methods[0].SetBody("");
            }
            """
        );
        snippet.AssertReported(
            "Add the modifier 'partial' to 'Outer'",
            "Remove the modifier 'file'",
            "Use AddBeside",
            "no body to replace",
            "Declare an ordinary constructor",
            "'private set' would be left without a body",
            "has already set its body",
            "only to its target"
        );
    }

    [TestMethod]
    public void OneBuildShowsAllCodeThatDoesNotParseOrCompile()
    {
        using var snippet = WritingAttributes.With(
            """
            Show(1);

            [Write(Members = "} class Escaped {")] partial class Brace; // CT0012
            [Write(Members = "#if NEVER\nint A;")] partial class Directive; // CT0012
            [Write(Members = "/* int A;")] partial class Comment; // CT0012
            [Write(Base = "IDisposable { } class Other")] partial class Base; // CT0012
            [Write(Beside = "void Run() { }")] class NoType; // CT0012
            [Write(Base = "IDisposable")] partial class Unimplemented; // CT0012
            [Write(Members = "[Write(Body = \"Deep\")] private partial int Get();")] partial class Nested; // CT0012

            [Write(Members = "int Fine => 1;")]
            [Write(Members = "int Sum => Fine;\nint Bad => Unknown + ThisBuild.Version.Length;")] // CT0012
            partial class Shared
            {
                [Write(Body = "Show(2);")] public partial int NoReturn(); // CT0012
                [Write(Get = "1")]
                [Write(Set = "value = \"text\";")] // CT0012
                public partial int Count { get; set; }
            }

            partial class Bodies
            {
                [Write(Body = "} void Other() {")] partial void Escapes(); // CT0012
                [Write(Body = "1 +")] private partial int Unfinished(); // CT0012
            }

            [Write(Members = "int A;", Beside = "class Tool;")] class Closed; // CT0016
            [Write(Members = "Tool? tool;")] partial class NeedsWhatWasRefused;
            """
        );
        snippet.AssertReported(
            "closes a brace",
            "`int Bad => Unknown + ThisBuild.Version.Length;`",
            "`Show(2);`",
            "CS0161",
            "CS0535",
            "`1 +`"
        );
    }

    [TestMethod]
    [DataRow("StringBuilder? text;", "does not see the usings of your files")]
    [DataRow("object Text => Encoding.UTF8;", "does not see the usings of your files")]
    [DataRow("bool Flag => False;", "in the current context. Fix the code")]
    [DataRow("using System.Text; StringBuilder? text;", "cannot hold a using directive")]
    public void MembersThatCountOnAUsingAreToldToUseFullNames(string members, string message)
    {
        using var snippet = WritingAttributes.With(
            $"""
            using System.Text;

            Show(new StringBuilder().Length);

            [Write(Members = "{members}")] partial class Page; // CT0012
            """
        );
        snippet.AssertReported(message);
    }

    [TestMethod]
    public void ASecondBaseClassIsReportedAtTheAttributeInEveryBuild()
    {
        using var snippet = WritingAttributes.With(
            """
            Show(1);

            [Write(Base = "Entity")] partial class Order : Document; // CT0012
            [Write(Base = "IMark, Entity"), Write(Base = "global::Entity")] partial class Agreeing : Entity;

            [Write(Base = "Entity")] // CT0012
            [Write(Base = "IMark")]
            [Write(Base = "Document")] // CT0012
            partial class Invoice;

            class Entity;
            class Document;
            interface IMark;
            """
        );
        snippet.AssertReported("CS0263: 'Order' has the base class 'Document' too");
        snippet.AssertReported("CS0263: 'Invoice' has the base class 'Entity' too");
    }

    [TestMethod]
    public void AMistakeInTheUsersDeclarationIsLeftToTheCompiler()
    {
        using var snippet = WritingAttributes.With(
            """
            Show(1);

            partial class Cart { [Write(Body = "default(Misspelled)")] public partial Misspelled Item { get; } }
            """
        );
        snippet.AssertReported();
    }

    [TestMethod]
    public void AValueMacroCannotLeakAMark() =>
        Snippet.AssertReports(
            """
            Show(Name()); // CT0016

            [Comptime] static string Name() => MacroType.Of<string>().Declaration.Unique("name");
            """,
            "writes none"
        );

    [TestMethod]
    public void CodeThatHasPassedIsBoundAgainWhenWhatItUsesChanges()
    {
        const string Program = """
            Show(new Cart().Total);

            partial class Cart { [Write(Body = "Prices.Current.Base")] public partial int Total { get; } }
            """;
        const string Prices = "class Prices { public static Rate Current => new(); }";
        using var snippet = WritingAttributes.With(Program);
        snippet["Prices.cs"] = Prices;
        snippet["Rate.cs"] = "class Rate { public int Base => 1; }";
        snippet.AssertShown("1");

        snippet["Rate.cs"] = "class Rate { public string Base => \"\"; }";
        snippet["Program.cs"] = Program + " // CT0012";
        snippet.AssertReported("CS0029");
        snippet.AssertReported("CS0029");

        snippet["Rate.cs"] = "class Rate { public int Base => 2; }";
        snippet.AssertShown("2");
    }
}
