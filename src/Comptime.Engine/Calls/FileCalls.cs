using static Comptime.Protocol.Sandboxing.CallEffect;

namespace Comptime.Engine.Calls;

/// <summary>The part of the <see cref="CallTable"/> for types that can reach the file system.</summary>
static class FileCalls
{
    public static CallEffect? Classify(Callee callee) =>
        (callee.Namespace, callee.Type) switch
        {
            ("System.IO", "File" or "Directory") => callee.FirstParameter == "SafeFileHandle"
                ? Unknown
                : SortByVerb(callee),
            ("System.IO", "FileInfo" or "DirectoryInfo" or "FileSystemInfo") => callee.Member switch
            {
                ".ctor"
                or "ToString"
                or "Refresh"
                or "get_Name"
                or "get_FullName"
                or "get_Extension"
                or "get_Directory"
                or "get_DirectoryName"
                or "get_Parent"
                or "get_Root" => Pure,
                _ => SortByVerb(callee),
            },
            ("System.IO", "Path") => callee.Member switch
            {
                "Exists" => Exists,
                "GetTempFileName" => Temporary,
                "GetTempPath" => Unknown,
                "GetRandomFileName" => CallEffect.Random,
                _ => Pure,
            },
            ("System.IO", "StreamReader") => OpensPath(callee) ? Read : Pure,
            ("System.IO", "StreamWriter") => OpensPath(callee) ? Write : Pure,
            ("System.IO", "FileStream") => OpensPath(callee) ? Open
            : callee.Member == ".ctor" ? Unknown
            : Pure,
            ("System.IO", "FileSystemWatcher")
            or ("System.IO.Enumeration", "FileSystemEnumerable" or "FileSystemEnumerator") when OpensPath(callee) =>
                Peek,
            ("System.IO.MemoryMappedFiles", _) when callee is { Member: "CreateFromFile", TakesText: true } => Open,
            (
                "System.IO.Compression"
                    or "System.Formats.Tar",
                "ZipFile"
                    or "ZipFileExtensions"
                    or "TarFile"
                    or "TarEntry"
                    or "TarWriter"
            ) => SortArchive(callee),
            ("System.Xml" or "System.Xml.Linq" or "System.Xml.XPath", _) => SortXml(callee),
            ("System.Data", _) when callee.TakesText && callee.Starts("ReadXml", "WriteXml") => callee.Starts("Read")
                ? Peek
                : Write,
            ("System.Security.Cryptography.X509Certificates", _)
                when callee.TakesText
                    && (
                        callee.Member.EndsWith("File", StringComparison.Ordinal)
                        || callee is { Type: "X509Certificate" or "X509Certificate2", Member: ".ctor" }
                    ) => Peek,
            ("System.Reflection", "Assembly" or "AssemblyName")
                when callee.Member is "LoadFrom" or "LoadFile" or "GetAssemblyName" => Peek,
            ("System.Diagnostics", "FileVersionInfo") when callee.TakesText => Peek,
            ("System.Diagnostics", "TextWriterTraceListener") when OpensPath(callee) => Write,
            _ => null,
        };

    static bool OpensPath(Callee callee) => callee is { Member: ".ctor", TakesText: true };

    static CallEffect SortByVerb(Callee callee) =>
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
            "ResolveLinkTarget" or "get_LinkTarget" => Peek,
            _ when callee.Starts("Read") => Read,
            _ when callee.Starts("Enumerate", "GetFiles", "GetDirectories", "GetFileSystem") => List,
            _ when callee.Starts(
                    "GetAttributes",
                    "GetLastWrite",
                    "get_Attributes",
                    "get_LastWrite",
                    "get_IsReadOnly"
                ) => Attributes,
            _ when callee.Starts("Get", "get_") => Peek,
            _ => Write,
        };

    static CallEffect SortArchive(Callee callee) =>
        callee.Starts("OpenRead", "CreateEntryFromFile", "WriteEntry") ? Peek
        : callee.Starts("Open") ? Open
        : callee.Starts("Extract")
            ? callee.TakesText && callee.Type != "TarEntry" ? Copy
                : Write
        : callee.Starts("CreateFromDirectory") ? Copy
        : Unknown;

    static CallEffect SortXml(Callee callee) =>
        (callee.Type, callee.Member) switch
        {
            ("XmlUrlResolver" or "XmlResolver", _) or (_, "set_XmlResolver") => Unknown,
            ("XmlWriter", "Create") or ("XmlTextWriter", ".ctor") or (_, "Save") when callee.TakesText => Write,

            ("XmlReader", "Create")
            or
            ("XmlTextReader" or "XPathDocument", ".ctor")
            or (_, "Load") when callee.TakesText => Fetch,
            _ => Pure,
        };
}
