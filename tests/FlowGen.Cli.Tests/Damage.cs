using System.Text;
using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

/// <summary>Damages a file in seeded ways.</summary>
internal static class Damage
{
    private static readonly byte[] s_pieces = "[]{}<>\"',;:\t\n%-.e0 9#&/=\\"u8.ToArray();

    /// <summary>Asserts that each copy is read or refused with its name, and that both happen.</summary>
    public static void IsReadOrRefused(
        byte[] original,
        string name,
        int trials,
        Action<byte[]> read,
        bool keepsLength = false
    )
    {
        var random = new Random(1);
        int refused = 0;
        trials *= TestEffort.Factor;
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] bytes = Mutate(original, random, keepsLength);
            if (Record.Exception(() => read(bytes)) is Exception exception)
            {
                bool isRefusal =
                    exception is NetworkFileException or LimitExceededException
                    && exception.Message.StartsWith(name, StringComparison.Ordinal);
                Assert.True(isRefusal, $"{exception}\n{Encoding.Latin1.GetString(bytes)}");
                refused++;
            }
        }

        Assert.InRange(refused, trials / 10, trials - 1);
    }

    private static byte[] Mutate(byte[] original, Random random, bool keepsLength)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = random.Next(1, Math.Min(30, bytes.Count - at) + 1);
            Action[] mutations =
            [
                () => bytes[at] = (byte)random.Next(256),
                () => bytes[at] = s_pieces[random.Next(s_pieces.Length)],
                () => bytes.Insert(at, s_pieces[random.Next(s_pieces.Length)]),
                () => bytes.RemoveRange(at, length),
                () => bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)),
            ];
            mutations[random.Next(keepsLength ? 2 : mutations.Length)]();
        }

        return [.. bytes];
    }
}
