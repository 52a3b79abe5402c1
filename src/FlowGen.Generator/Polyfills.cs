using System.Diagnostics.CodeAnalysis;

// What the linked engine uses from .NET 8, and netstandard2.0 lacks.
namespace FlowGen;

internal static class Polyfills
{
    extension(ArgumentNullException)
    {
        public static void ThrowIfNull([NotNull] object? argument)
        {
            if (argument is null)
            {
                throw new ArgumentNullException(nameof(argument));
            }
        }
    }

    public static bool TryAdd<TKey, TValue>(this Dictionary<TKey, TValue> dictionary, TKey key, TValue value)
    {
        if (dictionary.ContainsKey(key))
        {
            return false;
        }

        dictionary.Add(key, value);
        return true;
    }

    public static TValue? GetValueOrDefault<TKey, TValue>(this Dictionary<TKey, TValue> dictionary, TKey key) =>
        dictionary.TryGetValue(key, out TValue? value) ? value : default;
}

internal static class BitOperations
{
    public static int TrailingZeroCount(ulong value)
    {
        int count = 0;
        while (count < 64 && (value >> count & 1) == 0)
        {
            count++;
        }

        return count;
    }
}
