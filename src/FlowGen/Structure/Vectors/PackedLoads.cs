using System.Numerics;

namespace FlowGen.Structure;

/// <summary>
/// How the loads on all arcs are packed into words, so that one addition adds many. Each field has a guard bit above
/// it. Adding <see cref="Bias"/> fills a field at its top load, so an overload carries into the guard: with a top of 2,
/// the field has two bits and a bias of 1, and a load of 3 becomes 100 in binary.
/// </summary>
internal sealed class PackedLoads
{
    private const int WordBits = 64;

    private readonly Field[] _fields;

    /// <summary>Lays out fields for loads up to these, one for each arc.</summary>
    public PackedLoads(int[] tops)
    {
        _fields = new Field[tops.Length];
        List<ulong> bias = [0];
        List<ulong> guards = [0];
        int shift = 0;
        for (int arc = 0; arc < tops.Length; arc++)
        {
            int bits = BitOperations.Log2((uint)tops[arc]) + 1;
            if (shift + bits >= WordBits)
            {
                bias.Add(0);
                guards.Add(0);
                shift = 0;
            }

            ulong mask = (1UL << bits) - 1;
            _fields[arc] = new Field(bias.Count - 1, shift, mask);
            bias[^1] |= (mask - (ulong)tops[arc]) << shift;
            guards[^1] |= 1UL << (shift + bits);
            shift += bits + 1;
        }

        Bias = [.. bias];
        Guards = [.. guards];
    }

    public ulong[] Bias { get; }

    public ulong[] Guards { get; }

    public int Words => Bias.Length;

    public void AddUnit(Span<ulong> packed, int arc) => packed[_fields[arc].Word] += 1UL << _fields[arc].Shift;

    public void Unpack(ReadOnlySpan<ulong> packed, int[] loads)
    {
        for (int arc = 0; arc < loads.Length; arc++)
        {
            Field field = _fields[arc];
            loads[arc] = (int)((packed[field.Word] >> field.Shift) & field.Mask);
        }
    }

    private readonly record struct Field(int Word, int Shift, ulong Mask);
}
