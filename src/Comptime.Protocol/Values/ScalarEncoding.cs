using System.Runtime.InteropServices;
using System.Text;

namespace Comptime.Protocol.Values;

/// <summary>
/// How scalars are stored in an <see cref="EncodedValue"/>'s program: little-endian, as <see cref="BinaryReader"/>
/// reads them.
/// </summary>
static class ScalarEncoding
{
    /// <summary>The bytes that an element of a primitive array takes, or 0 for other types.</summary>
    public static int Size(TypeCode code) =>
        code switch
        {
            TypeCode.Boolean or TypeCode.Byte or TypeCode.SByte => 1,
            TypeCode.Char or TypeCode.Int16 or TypeCode.UInt16 => 2,
            TypeCode.Int32 or TypeCode.UInt32 or TypeCode.Single => 4,
            TypeCode.Int64 or TypeCode.UInt64 or TypeCode.Double => 8,
            _ => 0,
        };

    public static void Write(BinaryWriter writer, object? value)
    {
        switch (value)
        {
            case null or string:
                WriteText(writer, (string?)value);
                break;
            case Enum member:
                Write(writer, Convert.ChangeType(member, member.GetTypeCode(), null));
                break;
            case bool flag:
                writer.Write(flag);
                break;
            case char letter:
                writer.Write((ushort)letter);
                break;
            case sbyte number:
                writer.Write(number);
                break;
            case byte number:
                writer.Write(number);
                break;
            case short number:
                writer.Write(number);
                break;
            case ushort number:
                writer.Write(number);
                break;
            case int number:
                writer.Write(number);
                break;
            case uint number:
                writer.Write(number);
                break;
            case long number:
                writer.Write(number);
                break;
            case ulong number:
                writer.Write(number);
                break;
            case float number:
                writer.Write(number);
                break;
            case double number:
                writer.Write(number);
                break;
            default:
                writer.Write((decimal)value);
                break;
        }
    }

    public static object? Read(BinaryReader reader, TypeCode code) =>
        code switch
        {
            TypeCode.String => ReadText(reader),
            TypeCode.Boolean => reader.ReadBoolean(),
            TypeCode.Char => (char)reader.ReadUInt16(),
            TypeCode.SByte => reader.ReadSByte(),
            TypeCode.Byte => reader.ReadByte(),
            TypeCode.Int16 => reader.ReadInt16(),
            TypeCode.UInt16 => reader.ReadUInt16(),
            TypeCode.Int32 => reader.ReadInt32(),
            TypeCode.UInt32 => reader.ReadUInt32(),
            TypeCode.Int64 => reader.ReadInt64(),
            TypeCode.UInt64 => reader.ReadUInt64(),
            TypeCode.Single => reader.ReadSingle(),
            TypeCode.Double => reader.ReadDouble(),
            TypeCode.Decimal => reader.ReadDecimal(),
            _ => throw new InvalidDataException($"{code} is no scalar."),
        };

    /// <summary>Moves past some scalars of one type without reading them.</summary>
    public static void Skip(BinaryReader reader, TypeCode code, int count)
    {
        var size = code == TypeCode.Decimal ? sizeof(decimal) : Size(code);
        if (size > 0)
        {
            reader.BaseStream.Position += (long)size * count;
            return;
        }

        if (code != TypeCode.String)
        {
            throw new InvalidDataException($"{code} is no scalar.");
        }

        for (var index = 0; index < count; index++)
        {
            if ((TextForm)reader.ReadByte() != TextForm.Null)
            {
                var length = WireFormat.ReadLength(reader);
                reader.BaseStream.Position += length;
            }
        }
    }

    static void WriteText(BinaryWriter writer, string? text)
    {
        if (text is null)
        {
            writer.Write((byte)TextForm.Null);
            return;
        }

        var isRaw = text.AsSpan().ContainsAnyInRange('\ud800', '\udfff');
        var bytes = isRaw ? MemoryMarshal.AsBytes(text.AsSpan()) : Encoding.UTF8.GetBytes(text);
        writer.Write((byte)(isRaw ? TextForm.Utf16 : TextForm.Utf8));
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    static string? ReadText(BinaryReader reader) =>
        (TextForm)reader.ReadByte() switch
        {
            TextForm.Null => null,
            TextForm.Utf8 => Encoding.UTF8.GetString(reader.ReadBytes(WireFormat.ReadLength(reader))),
            _ => new string(MemoryMarshal.Cast<byte, char>(reader.ReadBytes(WireFormat.ReadLength(reader)))),
        };

    /// <summary>The byte before a string, which says what follows.</summary>
    enum TextForm : byte
    {
        Null,
        Utf8,

        /// <summary>The string as it is in memory, since UTF-8 has no room for a lone surrogate.</summary>
        Utf16,
    }
}
