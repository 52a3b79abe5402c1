using System.Text;
using System.Text.Unicode;
using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoder
{
    // UTF-32's marks come first, since one starts with UTF-16's.
    private static readonly Encoding[] s_marked =
    [
        new UTF32Encoding(false, true, true),
        new UTF32Encoding(true, true, true),
        new UTF8Encoding(true, true),
        new UnicodeEncoding(false, true, true),
        new UnicodeEncoding(true, true, true),
    ];

    /// <summary>Decodes by the byte-order mark, else the encoding named, else the first of UTF-16, UTF-8 and Windows-1252 that fits.</summary>
    /// <param name="content">The bytes.</param>
    /// <param name="file">The file's name, for messages.</param>
    /// <param name="named">The encoding that the user or the file itself names.</param>
    /// <param name="note">What to tell the user, unless the text was plain UTF-8.</param>
    public static string Decode(ReadOnlySpan<byte> content, string file, string? named, out string? note)
    {
        Encoding encoding = Detect(content, file, named, out bool assumed);
        note =
            encoding is UTF8Encoding ? null
            : assumed ? $"not UTF-8, so taken as {encoding.WebName} (--encoding names another)"
            : $"encoded in {encoding.WebName}";
        try
        {
            string text = encoding.GetString(content).TrimStart('\uFEFF').TrimEnd('\u001A');
            return !text.Contains('\0', StringComparison.Ordinal)
                ? text
                : throw new NetworkFileException(file, "The file is not text: it holds NUL characters.");
        }
        catch (DecoderFallbackException exception)
        {
            throw new NetworkFileException(
                file,
                Invariant($"Byte {exception.Index} is not valid {encoding.WebName}. Name the encoding with --encoding.")
            );
        }
    }

    private static Encoding Detect(ReadOnlySpan<byte> content, string file, string? named, out bool assumed)
    {
        assumed = false;
        foreach (Encoding marked in s_marked)
        {
            if (content.StartsWith(marked.Preamble))
            {
                return marked;
            }
        }

        if (named is not null)
        {
            return Find(named)
                ?? throw new NetworkFileException(
                    file,
                    $"The encoding {Text.Quote(named)} is unknown. Try a name such as utf-8 or windows-1252."
                );
        }

        if (content.Length % 2 == 0 && content[..Math.Min(content.Length, 256)].IndexOf((byte)0) is >= 0 and int zero)
        {
            return s_marked[zero % 2 == 1 ? 3 : 4];
        }

        assumed = !Utf8.IsValid(content);
        return assumed ? Find("windows-1252")! : s_marked[2];
    }

    private static Encoding? Find(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(
                name,
                EncoderFallback.ExceptionFallback,
                DecoderFallback.ExceptionFallback
            ) ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
