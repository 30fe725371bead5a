using System.Collections.Concurrent;
using System.Reflection;
using System.Text;

namespace Comptime.Protocol;

/// <summary>
/// Turns plain records into bytes and back, field by field. It stands in for a JSON library because the task can bring
/// none into MSBuild's process, and because warming one up would cost more than the rest of a build with nothing to do.
/// </summary>
/// <remarks>
/// Reading trusts nothing: lengths and depth are bounded, and only a record can be null.
/// An abstract record stands for one of the records that are nested in it.
/// </remarks>
static class WireFormat
{
    const int MaxDepth = 100;

    /// <summary>Room for the fields that follow a large value.</summary>
    const int SpareBytes = 1 << 16;

    static readonly ConcurrentDictionary<Type, FieldInfo[]> Fields = new();

    public static byte[] Encode(object message) => ToStream(message).ToArray();

    /// <summary>The same as a stream at its start, which spares a large message one copy.</summary>
    public static MemoryStream ToStream(object message)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8, leaveOpen: true);
        Write(writer, message.GetType(), message);
        bytes.Position = 0;
        return bytes;
    }

    /// <exception cref="InvalidDataException">The bytes are no <typeparamref name="T"/>.</exception>
    public static T Decode<T>(byte[] bytes)
        where T : class
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        try
        {
            return Read(reader, typeof(T), 0) as T ?? throw new InvalidDataException("The message is empty.");
        }
        catch (EndOfStreamException error)
        {
            throw new InvalidDataException("The message is cut short.", error);
        }
    }

    static void Write(BinaryWriter writer, Type type, object? value)
    {
        switch (value)
        {
            case null:
                writer.Write(false);
                break;
            case bool flag:
                writer.Write(flag);
                break;
            case int or Enum:
                writer.Write((int)value);
                break;
            case long number:
                writer.Write(number);
                break;
            case string text:
                Write(writer, typeof(byte[]), Encoding.UTF8.GetBytes(text));
                break;
            case byte[] bytes:
                Reserve((MemoryStream)writer.BaseStream, bytes.Length);
                writer.Write(bytes.Length);
                writer.Write(bytes);
                break;
            case Array items:
                writer.Write(items.Length);
                foreach (var item in items)
                {
                    Write(writer, type.GetElementType()!, item);
                }

                break;
            default:
                writer.Write(true);
                if (type.IsAbstract)
                {
                    writer.Write(Array.IndexOf(VariantsOf(type), value.GetType()));
                }

                foreach (var field in FieldsOf(value.GetType()))
                {
                    Write(writer, field.FieldType, field.GetValue(value));
                }

                break;
        }
    }

    // Left alone, the stream would double for the few bytes that follow a large value.
    static void Reserve(MemoryStream stream, int length)
    {
        if (length > SpareBytes && stream.Length + length > stream.Capacity)
        {
            stream.Capacity = (int)stream.Length + length + SpareBytes;
        }
    }

    static object? Read(BinaryReader reader, Type type, int depth)
    {
        if (depth > MaxDepth)
        {
            throw new InvalidDataException("The message is nested too deeply.");
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.String => Encoding.UTF8.GetString(reader.ReadBytes(ReadLength(reader))),
            TypeCode.Boolean => reader.ReadBoolean(),
            TypeCode.Int32 when type.IsEnum => Enum.ToObject(type, reader.ReadInt32()),
            TypeCode.Int32 => reader.ReadInt32(),
            TypeCode.Int64 => reader.ReadInt64(),
            _ when type == typeof(byte[]) => reader.ReadBytes(ReadLength(reader)),
            _ when type.IsArray => ReadArray(reader, type.GetElementType()!, depth),
            _ => ReadRecord(reader, type, depth),
        };
    }

    static Array ReadArray(BinaryReader reader, Type element, int depth)
    {
        var items = Array.CreateInstance(element, ReadLength(reader));
        for (var index = 0; index < items.Length; index++)
        {
            items.SetValue(
                Read(reader, element, depth + 1) ?? throw new InvalidDataException("A list holds null."),
                index
            );
        }

        return items;
    }

    static object? ReadRecord(BinaryReader reader, Type type, int depth)
    {
        var isPresent = reader.ReadBoolean();
        if (!isPresent)
        {
            return null;
        }

        if (type.IsAbstract)
        {
            type = VariantsOf(type).ElementAtOrDefault(reader.ReadInt32())
                ?? throw new InvalidDataException("A record is of no known kind.");
        }

#if NET
        var record = System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type);
#else
        var record = System.Runtime.Serialization.FormatterServices.GetUninitializedObject(type);
#endif
        foreach (var field in FieldsOf(type))
        {
            field.SetValue(record, Read(reader, field.FieldType, depth + 1));
        }

        return record;
    }

    /// <summary>Reads the length of a list, which cannot exceed the bytes that are left.</summary>
    public static int ReadLength(BinaryReader reader)
    {
        var length = reader.ReadInt32();
        if (length < 0 || length > reader.BaseStream.Length - reader.BaseStream.Position)
        {
            throw new InvalidDataException("A length is out of range.");
        }

        return length;
    }

    static Type[] VariantsOf(Type type)
    {
        var variants = type.GetNestedTypes();
        Array.Sort(variants, static (left, right) => left.MetadataToken - right.MetadataToken);
        return variants;
    }

    static FieldInfo[] FieldsOf(Type type) => Fields.GetOrAdd(type, static record =>
        {
            var fields = record.GetFields(BindingFlags.Instance | BindingFlags.NonPublic);
            Array.Sort(fields, static (left, right) => left.MetadataToken - right.MetadataToken);
            return fields;
        });
}
