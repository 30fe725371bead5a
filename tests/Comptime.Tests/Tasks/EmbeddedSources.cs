using Comptime.Engine.Output;
using static Comptime.Tests.Tasks.TaskProject;

namespace Comptime.Tests.Tasks;

/// <summary>Which of Comptime's files go into the PDB.</summary>
[TestClass]
public sealed class EmbeddedSources
{
    [TestMethod]
    [DataRow(false, false, "UntrackedCopy.cs")]
    [DataRow(true, false, "UntrackedCopy.cs Added.cs")]
    [DataRow(true, true, "Copy.cs UntrackedCopy.cs Added.cs")]
    public void CopyFollowsItsOriginalOrTheProject(bool embedsAddedSources, bool embedsCopies, string expected)
    {
        using var project = new TaskProject();
        project.Task.EmbeddedFiles = [Item("Untracked.cs")];
        project.Task.EmbedsAddedSources = embedsAddedSources;
        project.Task.EmbedsCopies = embedsCopies;
        project.StoreLastBuild(
            new BuildReply
            {
                Copies =
                [
                    new NamedValue(project.PathOf("Program.cs"), "Copy.cs"),
                    new NamedValue(project.PathOf("Untracked.cs"), "UntrackedCopy.cs"),
                ],
                AddedSources = ["Added.cs", "FromTemplate.cs"],
                UnembeddableSources = ["FromTemplate.cs"],
            }
        );
        project.AssertSucceeds();
        Assert.AreEqual(expected, string.Join(' ', project.Task.SourcesToEmbed.Select(item => item.ItemSpec)));
    }

    [TestMethod]
    [DataRow("#line 1 \"../Program.cs\"\n#line 7\n#line hidden\n#region \"Gone.tt\"", false)]
    [DataRow("#line 1 \"Written.cs\"\n#line 2 \"unclosed", false)]
    [DataRow("#line 1 \"../Program.cs\"\r\n  #  line 3 \"Gone.tt\" // from another machine", true)]
    [DataRow("#line 1 \"\"", true)]
    public void SourceThatNamesAMissingFileCannotBeEmbedded(string text, bool isUnembeddable)
    {
        using var folder = new Folder { ["Program.cs"] = "" };
        var files = new OutputFiles(folder.PathOf("obj"));
        var added = files.AddText("Added.cs", text);
        files.AddText("Written.cs", "");
        files.WriteToDisk(stamp: "");
        Assert.AreEqual(isUnembeddable, files.FindUnembeddable().Contains(added));
    }
}
