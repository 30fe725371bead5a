namespace Comptime.Protocol;

sealed record NamedValue(string Name, string Value);
