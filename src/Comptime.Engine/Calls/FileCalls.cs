using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Engine.Calls;

/// <summary>
/// The part of the <see cref="CallTable"/> for types that can reach the file system. In each table, the first row that
/// matches decides.
/// </summary>
static class FileCalls
{
    /// <returns>The effect, or null if no row matches.</returns>
    public static CallEffect? Classify(Callee callee) =>
        (callee.Namespace, callee.Type) switch
        {
            // A handle does not tell the guard which file it is for.
            ("System.IO", "File" or "Directory") when callee.FirstParameterType == "SafeFileHandle" => Unknown,
            ("System.IO", "File" or "Directory") => ClassifyFileOperation(callee),
            ("System.IO", "FileInfo" or "DirectoryInfo" or "FileSystemInfo") => ClassifyInfoMember(callee),
            ("System.IO", "Path") => ClassifyPathMember(callee),

            ("System.IO", "StreamReader") when OpensPath(callee) => Read,
            ("System.IO", "StreamWriter") when OpensPath(callee) => Write,
            ("System.IO", "FileStream") when OpensPath(callee) => Open,
            ("System.IO", "FileStream") when callee.IsConstructor => Unknown,
            ("System.IO", "StreamReader" or "StreamWriter" or "FileStream") => Pure,

            ("System.IO", "FileSystemWatcher") when OpensPath(callee) => Peek,
            ("System.IO.Enumeration", "FileSystemEnumerable" or "FileSystemEnumerator") when OpensPath(callee) => Peek,
            ("System.IO.MemoryMappedFiles", _) when callee.TakesString && callee.Member == "CreateFromFile" => Open,

            ("System.IO.Compression", "ZipFile" or "ZipFileExtensions") => ClassifyArchiveMember(callee),
            ("System.Formats.Tar", "TarFile") => ClassifyArchiveMember(callee),
            ("System.Formats.Tar", "TarEntry") when callee.MemberStartsWith("Extract") => Write,
            ("System.Formats.Tar", "TarWriter") when callee.TakesString => Attributes,

            ("System.Xml" or "System.Xml.Linq" or "System.Xml.XPath", _) => ClassifyXmlMember(callee),
            ("System.Data", _) when callee.TakesString && callee.MemberStartsWith("ReadXml") => Peek,
            ("System.Data", _) when callee.TakesString && callee.MemberStartsWith("WriteXml") => Write,

            ("System.Security.Cryptography.X509Certificates", _) when LoadsCertificateFile(callee) => Peek,
            ("System.Reflection", "Assembly" or "AssemblyName") when LoadsAssemblyFile(callee) => Peek,
            ("System.Diagnostics", "FileVersionInfo") when callee.TakesString => Peek,
            ("System.Diagnostics", "TextWriterTraceListener") when OpensPath(callee) => Write,

            _ => null,
        };

    /// <summary><c>File</c>, <c>Directory</c> and their <c>Info</c> classes name their operations alike.</summary>
    static CallEffect ClassifyFileOperation(Callee callee) =>
        callee.Member switch
        {
            "Exists" or "get_Exists" => Exists,
            "OpenRead" or "OpenText" or "get_Length" => Read,
            "Open" or "OpenHandle" => Open,
            "Copy" or "CopyTo" => Copy,
            "Move" or "MoveTo" or "Replace" => Move,
            "CreateTempSubdirectory" => Temporary,
            "GetCurrentDirectory" or "GetParent" or "GetDirectoryRoot" => Pure,
            "SetCurrentDirectory" or "GetLogicalDrives" => Unknown,
            "get_LinkTarget" or "get_UnixFileMode" => Attributes,
            "ResolveLinkTarget" => Peek,
            _ when callee.MemberStartsWith("Read") => Read,
            _ when callee.MemberStartsWith("Enumerate", "GetFiles", "GetDirectories", "GetFileSystem") => List,
            _ when callee.MemberStartsWith("GetAttributes", "GetLastWrite", "GetUnixFileMode") => Attributes,
            _ when callee.MemberStartsWith("get_Attributes", "get_LastWrite", "get_IsReadOnly") => Attributes,
            _ when callee.MemberStartsWith("Get", "get_") => Peek,
            _ => Write,
        };

    static CallEffect ClassifyInfoMember(Callee callee) =>
        callee.Member switch
        {
            ".ctor" or "ToString" or "Refresh" => Pure,
            "get_Name" or "get_FullName" or "get_Extension" => Pure,
            "get_Directory" or "get_DirectoryName" or "get_Parent" or "get_Root" => Pure,
            _ => ClassifyFileOperation(callee),
        };

    static CallEffect ClassifyPathMember(Callee callee) =>
        callee.Member switch
        {
            "Exists" => Exists,
            "GetTempFileName" => Temporary,
            "GetTempPath" => Unknown,
            "GetRandomFileName" => CallEffect.Random,
            _ => Pure,
        };

    static CallEffect ClassifyArchiveMember(Callee callee) =>
        callee switch
        {
            _ when callee.MemberStartsWith("OpenRead") => Read,
            _ when callee.MemberStartsWith("CreateEntryFromFile") => Attributes,
            _ when callee.MemberStartsWith("Open") => Open,
            _ when callee.MemberStartsWith("Extract") && callee.TakesString => Copy,
            _ when callee.MemberStartsWith("Extract") => Write,
            _ when callee.MemberStartsWith("CreateFromDirectory") => Pack,
            _ => Unknown,
        };

    static CallEffect ClassifyXmlMember(Callee callee) =>
        (callee.Type, callee.Member) switch
        {
            // A resolver fetches whatever a document names.
            ("XmlUrlResolver" or "XmlResolver" or "XmlSecureResolver" or "XmlValidatingReader", _) => Unknown,
            (_, "set_XmlResolver") => Unknown,

            // A set of schemas has a resolver of its own, and a data set loads the types that its columns name.
            (_, "get_Schemas" or "set_ValidationType" or "Validate" or "CheckValidity") => Unknown,
            ("XmlDataDocument", _) => Unknown,

            ("UniqueId", ".ctor") when !callee.HasParameters => CallEffect.Random,

            ("XmlWriter", "Create") when callee.TakesString => Write,
            ("XmlTextWriter", ".ctor") when callee.TakesString => Write,
            (_, "Save") when callee.TakesString => Write,

            ("XmlReader", "Create") when callee.TakesString => Fetch,
            ("XmlTextReader" or "XPathDocument", ".ctor") when callee.TakesString => Fetch,
            (_, "Load") when callee.TakesString => Fetch,

            _ => Pure,
        };

    static bool OpensPath(Callee callee) => callee.IsConstructor && callee.TakesString;

    static bool LoadsAssemblyFile(Callee callee) => callee.Member is "LoadFrom" or "LoadFile" or "GetAssemblyName";

    static bool LoadsCertificateFile(Callee callee)
    {
        var constructsCertificate = callee.IsConstructor && callee.Type is "X509Certificate" or "X509Certificate2";
        var isNamedForFiles = callee.Member.EndsWith("File", StringComparison.Ordinal);
        return callee.TakesString && (constructsCertificate || isNamedForFiles);
    }
}
