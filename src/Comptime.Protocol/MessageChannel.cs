namespace Comptime.Protocol;

/// <summary>Whole messages between two processes, each behind its length.</summary>
sealed class MessageChannel(Stream input, Stream output)
{
    /// <summary>
    /// Comes before the first message on standard input, where .NET Framework may already have written a byte-order
    /// mark.
    /// </summary>
    public const byte Opening = 0;

    /// <summary>The largest value, with room for what travels beside it.</summary>
    const int MaxBytes = 320 << 20;
    readonly object sending = new();

    public void Send(object message)
    {
        using var bytes = WireFormat.ToStream(message);
        lock (sending)
        {
            output.Write(BitConverter.GetBytes((int)bytes.Length), 0, sizeof(int));
            bytes.WriteTo(output);
            output.Flush();
        }
    }

    /// <returns>The next message, or null when the other side has gone.</returns>
    /// <exception cref="InvalidDataException">What came is no <typeparamref name="T"/>.</exception>
    public T? Receive<T>()
        where T : class
    {
        if (Read(sizeof(int)) is not { } header)
        {
            return null;
        }

        var length = BitConverter.ToInt32(header, 0);
        if (length is < 0 or > MaxBytes)
        {
            throw new InvalidDataException("The message is too large.");
        }

        return Read(length) is { } body ? WireFormat.Decode<T>(body) : null;
    }

    byte[]? Read(int length)
    {
        var bytes = new byte[length];
        try
        {
            var filled = 0;
            while (filled < length)
            {
                var count = input.Read(bytes, filled, length - filled);
                if (count == 0)
                {
                    return null;
                }

                filled += count;
            }

            return bytes;
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
        {
            return null;
        }
    }
}
