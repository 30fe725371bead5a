using System.Xml.Linq;

namespace Comptime.Sandbox.Values.Families;

/// <summary>
/// XML is written node by node, since parsing text would lose carriage returns and add namespace declarations.
/// </summary>
static class XmlRecipes
{
    public static Recipe Describe(XName name) =>
        Recipe.Call(typeof(XName), nameof(XName.Get), name.LocalName, name.NamespaceName);

    public static Recipe Describe(XNamespace xmlNamespace) =>
        Recipe.Call(typeof(XNamespace), nameof(XNamespace.Get), xmlNamespace.NamespaceName);

    public static Recipe Describe(XDocument document) =>
        Recipe
            .New<XDocument>()
            .ThenSet(nameof(document.Declaration), document.Declaration)
            .ThenAdd<object>(document.Nodes());

    public static Recipe Describe(XElement element)
    {
        List<object> content = [.. element.Attributes(), .. element.Nodes()];

        // Empty text is what tells <a></a> from <a />.
        if (!element.IsEmpty && element.FirstNode is null)
        {
            content.Add("");
        }

        return Recipe.New<XElement>(element.Name).ThenAdd(content);
    }

    public static Recipe Describe(XAttribute attribute) =>
        Recipe.New<XAttribute>(attribute.Name, attribute.Value).Mutable();

    public static Recipe Describe(XText text) => Recipe.New<XText>(text.Value).Mutable();

    public static Recipe Describe(XCData text) => Recipe.New<XCData>(text.Value).Mutable();

    public static Recipe Describe(XComment comment) => Recipe.New<XComment>(comment.Value).Mutable();

    public static Recipe Describe(XProcessingInstruction instruction) =>
        Recipe.New<XProcessingInstruction>(instruction.Target, instruction.Data).Mutable();

    public static Recipe Describe(XDeclaration declaration) =>
        Recipe.New<XDeclaration>(declaration.Version, declaration.Encoding, declaration.Standalone).Mutable();

    public static Recipe Describe(XDocumentType type) =>
        Recipe.New<XDocumentType>(type.Name, type.PublicId, type.SystemId, type.InternalSubset).Mutable();
}
