using System.Text;

namespace Comptime.Sandbox.Values;

/// <summary>Adds up the size of a value, and throws once that is past <see cref="EncodedValue.MaxBytes"/>.</summary>
sealed class SizeLimit
{
    /// <summary>What each object, and each element that is no primitive, counts as.</summary>
    const int BytesPerObject = 64;

    long totalBytes;

    /// <summary>What each element of an array counts as, apart from any text that it holds.</summary>
    public static int BytesPerElement(Type elementType)
    {
        var fixedSize = ScalarEncoding.Size(RuntimeTypes.ScalarCodeOf(elementType));
        return fixedSize > 0 ? fixedSize : BytesPerObject;
    }

    public void CountStep(ConstructionStep step)
    {
        Count(BytesPerObject);
        if (step.Op == ValueOpCode.Custom)
        {
            Count(step.Template.Length);
        }
    }

    public void CountScalars(Array elements, Type elementType)
    {
        Count(elements.LongLength * BytesPerElement(elementType));
        if (elementType != typeof(string))
        {
            return;
        }

        foreach (var element in elements)
        {
            if (element is string text)
            {
                CountText(text);
            }
        }
    }

    public void CountText(string text) => Count(Encoding.UTF8.GetByteCount(text));

    void Count(long bytes)
    {
        totalBytes += bytes;
        if (totalBytes > EncodedValue.MaxBytes)
        {
            throw UnwritableValueException.TooLarge();
        }
    }
}
