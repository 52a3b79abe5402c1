using System.Text;
using System.Text.Unicode;
using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoder
{
    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';
    private const int BytesSearchedForZero = 256;

    private static readonly Encoding s_utf8 = new UTF8Encoding(
        encoderShouldEmitUTF8Identifier: true,
        throwOnInvalidBytes: true
    );
    private static readonly Encoding s_utf16 = Utf16(bigEndian: false);
    private static readonly Encoding s_utf16BigEndian = Utf16(bigEndian: true);

    // UTF-32's marks come first, since one starts with UTF-16's.
    private static readonly Encoding[] s_marked =
    [
        Utf32(bigEndian: false),
        Utf32(bigEndian: true),
        s_utf8,
        s_utf16,
        s_utf16BigEndian,
    ];

    /// <summary>
    /// Decodes by the byte-order mark, else the encoding named, else the first of UTF-16, UTF-8 and Windows-1252 that
    /// fits.
    /// </summary>
    /// <param name="content">The bytes.</param>
    /// <param name="file">The file's name, for messages.</param>
    /// <param name="named">The encoding that the user or the file itself names.</param>
    /// <param name="note">What to tell the user, unless the text was plain UTF-8.</param>
    public static string Decode(ReadOnlySpan<byte> content, string file, string? named, out Message? note)
    {
        note = null;
        Encoding? encoding = Detect(content, file, named);
        if (encoding is null)
        {
            encoding = Find("windows-1252", file);
            note = $"not UTF-8, so taken as {encoding.WebName} ({ReadOption.Encoding} names another)";
        }
        else if (encoding is not UTF8Encoding)
        {
            note = $"encoded in {encoding.WebName}";
        }

        string text = GetText(content, encoding, file).TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile);
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new NetworkFileException(file, "The file is not text: it holds NUL characters.");
        }

        return text;
    }

    private static string GetText(ReadOnlySpan<byte> content, Encoding encoding, string file)
    {
        try
        {
            return encoding.GetString(content);
        }
        catch (DecoderFallbackException exception)
        {
            throw new NetworkFileException(
                file,
                $"Byte {exception.Index} is not valid {encoding.WebName}. Name the encoding with {ReadOption.Encoding}."
            );
        }
    }

    private static Encoding? Detect(ReadOnlySpan<byte> content, string file, string? named)
    {
        foreach (Encoding marked in s_marked)
        {
            if (content.StartsWith(marked.Preamble))
            {
                return marked;
            }
        }

        if (named is not null)
        {
            return Find(named, file);
        }

        // In UTF-16, the high byte of an ASCII character is zero.
        int zero = content[..Math.Min(content.Length, BytesSearchedForZero)].IndexOf((byte)0);
        bool isStray = zero >= 0 && content.Count((byte)0) == 1 && Utf8.IsValid(content);
        if (zero >= 0 && !isStray && int.IsEvenInteger(content.Length))
        {
            return int.IsEvenInteger(zero) ? s_utf16BigEndian : s_utf16;
        }

        return Utf8.IsValid(content) ? s_utf8 : null;
    }

    private static Encoding Find(string name, string file)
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
            throw new NetworkFileException(
                file,
                $"The encoding {Text.Quote(name)} is unknown. Try a name such as utf-8 or windows-1252."
            );
        }
    }

    private static UnicodeEncoding Utf16(bool bigEndian) =>
        new(bigEndian, byteOrderMark: true, throwOnInvalidBytes: true);

    private static UTF32Encoding Utf32(bool bigEndian) =>
        new(bigEndian, byteOrderMark: true, throwOnInvalidCharacters: true);
}
