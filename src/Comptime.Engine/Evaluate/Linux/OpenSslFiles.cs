using System.Text;

namespace Comptime.Engine.Evaluate.Linux;

/// <summary>The files of an OpenSSL that is not the system's. The library has their folders compiled in.</summary>
static class OpenSslFiles
{
    /// <returns>What a library reads when it runs, or nothing if it is not OpenSSL's.</returns>
    public static List<string> ReadBy(string library, bool needsCertificates)
    {
        List<string> paths = [];
        if (
            !Path.GetFileName(library).StartsWith("libcrypto.", StringComparison.Ordinal)
            || !Libc.CanReadPlainFile(library)
        )
        {
            return paths;
        }

        var bytes = File.ReadAllBytes(library);
        if (FindFolder(bytes, "MODULESDIR: \"/"u8) is { } modules)
        {
            paths.Add(modules);
        }

        // Not the whole folder, which is also where private keys are kept.
        if (FindFolder(bytes, "OPENSSLDIR: \"/"u8) is { } settings)
        {
            paths.Add($"{settings}/openssl.cnf");
            if (needsCertificates)
            {
                paths.Add($"{settings}/cert.pem");
                paths.Add($"{settings}/certs");
            }
        }

        return paths;
    }

    /// <summary>Reads a folder out of the text that <c>openssl version -a</c> prints.</summary>
    static string? FindFolder(ReadOnlySpan<byte> library, ReadOnlySpan<byte> opening)
    {
        var start = library.IndexOf(opening);
        if (start < 0)
        {
            return null;
        }

        var rest = library[(start + opening.Length)..];
        var length = rest.IndexOfAny("\"\0"u8);
        if (length <= 0)
        {
            return null;
        }

        return "/" + Encoding.UTF8.GetString(rest[..length]);
    }
}
