using System.Security.Cryptography;
using System.Text;

namespace Comptime.Platform;

/// <summary>SHA-256 as text, cut to 128 bits to keep file names short.</summary>
static class ContentHash
{
    public const int Length = 32;

    public static string Of(params string[] parts) => Of(Encoding.UTF8.GetBytes(string.Join("\0", parts)));

    public static string Of(byte[] bytes) => Of(new MemoryStream(bytes));

    public static string Of(Stream stream)
    {
#if NET
        return Convert.ToHexString(SHA256.HashData(stream), 0, Length / 2);
#else
        using var sha = SHA256.Create();
        return BitConverter.ToString(sha.ComputeHash(stream), 0, Length / 2).Replace("-", "");
#endif
    }
}
