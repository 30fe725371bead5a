namespace Comptime.Tests.Attach;

/// <summary>Attributes that write the code that they are given. They compile under C# 7.3.</summary>
static class WritingAttributes
{
    public const string Source = """
        using System;
        using Comptime;

        [AttributeUsage(AttributeTargets.All, AllowMultiple = true)]
        sealed class WriteAttribute : Attribute
        {
            public string Members { get; set; } = "";
            public string Base { get; set; } = "";
            public string Beside { get; set; } = "";
            public string Body { get; set; } = "";
            public string Get { get; set; } = "";
            public string Set { get; set; } = "";

            [ComptimeAttach]
            void Apply(MacroDeclaration target)
            {
                if (Members != "") target.AddMembers(Members);
                if (Base != "") target.AddBaseType(Base);
                if (Beside != "") target.AddBeside(Beside);
                if (Body != "") target.SetBody(Body.Replace("RESULT", target.Result));
                if (Get != "" && target.Getter is MacroDeclaration getter) getter.SetBody(Get);
                if (Set != "" && target.Setter is MacroDeclaration setter) setter.SetBody(Set);
            }
        }
        """;

    public static Snippet With(string program) => new(program) { ["Write.cs"] = Source };
}
