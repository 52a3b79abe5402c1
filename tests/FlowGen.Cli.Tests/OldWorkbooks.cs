using System.Text;

namespace FlowGen.Cli.Tests;

/// <summary>Writes a minimal xls workbook (MS-XLS in MS-CFB). A decimal is a percentage, and a byte an error's code.</summary>
internal static class OldWorkbooks
{
    private const int Sector = 512;
    private const int StreamSectors = 8;
    private const int EndOfChain = -2;
    private const int Free = -1;

    public static byte[] Create(params object[][] rows)
    {
        byte[] Globals(int sheetOffset) =>
            [
                .. Begin(0x0005),
                .. Record(0x00E0, (short)0, (short)0, new byte[16]),
                .. Record(0x00E0, (short)0, (short)10, new byte[16]),
                .. Record(0x0085, sheetOffset, (short)0, (byte)5, (byte)0, "Links"u8.ToArray()),
                .. Record(0x000A),
            ];

        IEnumerable<byte> cells = rows.SelectMany(
            (row, r) => row.SelectMany((value, c) => Cell((short)r, (short)c, value))
        );
        return Container([.. Globals(Globals(0).Length), .. Begin(0x0010), .. cells, .. Record(0x000A)]);
    }

    private static byte[] Begin(short kind) => Record(0x0809, (short)0x0600, kind, new byte[12]);

    private static byte[] Cell(short row, short column, object value) =>
        value switch
        {
            string text => Record(
                0x0204,
                row,
                column,
                (short)0,
                (short)text.Length,
                (byte)1,
                Encoding.Unicode.GetBytes(text)
            ),
            byte error => Record(0x0205, row, column, (short)0, error, (byte)1),
            decimal share => Record(0x0203, row, column, (short)1, (double)share),
            _ => Record(0x0203, row, column, (short)0, value),
        };

    private static byte[] Record(short kind, params object[] fields) =>
        Bytes(kind, (short)Bytes(fields).Length, Bytes(fields));

    // The header, one sector of the allocation table, one of the directory, and the stream.
    private static byte[] Container(byte[] stream)
    {
        byte[] signature = [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];
        byte[] header = Bytes(
            signature,
            new byte[16],
            (short)0x3E,
            (short)3,
            (short)-2,
            (short)9,
            (short)6,
            new byte[10],
            1,
            1,
            0,
            4096,
            EndOfChain,
            0,
            EndOfChain,
            0,
            0
        );
        byte[] table = Bytes([-3, EndOfChain, .. Enumerable.Range(3, StreamSectors - 1).Cast<object>(), EndOfChain]);
        byte[] directory =
        [
            .. Entry("Root Entry", kind: 5, child: 1, EndOfChain, size: 0),
            .. Entry("Workbook", kind: 2, Free, start: 2, StreamSectors * Sector),
        ];
        return
        [
            .. Pad(header, Sector, 0xFF),
            .. Pad(table, Sector, 0xFF),
            .. Pad(directory, Sector, 0),
            .. Pad(stream, StreamSectors * Sector, 0),
        ];
    }

    private static byte[] Entry(string name, byte kind, int child, int start, int size) =>
        Bytes(
            Pad(Encoding.Unicode.GetBytes(name), 64, 0),
            (short)(2 * (name.Length + 1)),
            kind,
            (byte)1,
            Free,
            Free,
            child,
            new byte[36],
            start,
            size,
            0
        );

    private static byte[] Pad(byte[] bytes, int length, byte filler) =>
        [.. bytes, .. Enumerable.Repeat(filler, length - bytes.Length)];

    private static byte[] Bytes(params object[] fields) =>
        [
            .. fields.SelectMany(field =>
                field switch
                {
                    byte one => [one],
                    short two => BitConverter.GetBytes(two),
                    int four => BitConverter.GetBytes(four),
                    double eight => BitConverter.GetBytes(eight),
                    _ => (byte[])field,
                }
            ),
        ];
}
