using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace FlowGen.Diagrams;

#if NET
/// <summary>Neighbouring entries of a cut function, in one SIMD register.</summary>
/// <typeparam name="T">The narrowest integer that holds three times the largest flow.</typeparam>
internal readonly struct Lanes<T>(Vector128<T> value)
    where T : struct
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector128<T> _value = value;

    public static int Words => 2;

    /// <summary>How many of the frontier's slots tell the lanes apart.</summary>
    public static int Slots
    {
        [MethodImpl(Inline)]
        get =>
            Unsafe.SizeOf<T>() switch
            {
                sizeof(byte) => 4,
                sizeof(ushort) => 3,
                sizeof(uint) => 2,
                _ => 1,
            };
    }

    public long First
    {
        [MethodImpl(Inline)]
        get => (long)(_value.AsUInt64().ToScalar() & (ulong.MaxValue >> (64 - (8 * Unsafe.SizeOf<T>()))));
    }

    public bool IsZero => _value == Vector128<T>.Zero;

    [MethodImpl(Inline)]
    public static Lanes<T> operator +(Lanes<T> a, Lanes<T> b) => new(a._value + b._value);

    [MethodImpl(Inline)]
    public static Lanes<T> operator -(Lanes<T> a, Lanes<T> b) => new(a._value - b._value);

    [MethodImpl(Inline)]
    public static Lanes<T> operator &(Lanes<T> a, Lanes<T> b) => new(a._value & b._value);

    [MethodImpl(Inline)]
    public static Lanes<T> operator |(Lanes<T> a, Lanes<T> b) => new(a._value | b._value);

    [MethodImpl(Inline)]
    public static Lanes<T> operator ^(Lanes<T> a, Lanes<T> b) => new(a._value ^ b._value);

    [MethodImpl(Inline)]
    public static Lanes<T> operator <<(Lanes<T> a, int bits) => new((a._value.AsUInt64() << bits).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes<T> operator >>(Lanes<T> a, int bits) => new((a._value.AsUInt64() >> bits).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes<T> Min(Lanes<T> a, Lanes<T> b) => new(Vector128.Min(a._value, b._value));

    /// <summary>Each lane exchanged with the one that differs from it in this slot.</summary>
    [MethodImpl(Inline)]
    public Lanes<T> Flip(int slot)
    {
        Vector128<byte> bytes = _value.AsByte();
        int bytesApart = Unsafe.SizeOf<T>() << slot;
        if (bytesApart == 1)
        {
            return new(
                Vector128
                    .Shuffle(bytes, Vector128.Create((byte)1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14))
                    .As<byte, T>()
            );
        }

        if (bytesApart == 2)
        {
            return new(
                Vector128
                    .Shuffle(bytes, Vector128.Create((byte)2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13))
                    .As<byte, T>()
            );
        }

        return bytesApart == 4
            ? new(Vector128.Shuffle(bytes.AsUInt32(), Vector128.Create(1u, 0, 3, 2)).As<uint, T>())
            : new(Vector128.Shuffle(bytes.AsUInt32(), Vector128.Create(2u, 3, 0, 1)).As<uint, T>());
    }

    /// <summary>Fills a table with a function of the subset of slots.</summary>
    public static void Tabulate(Span<Lanes<T>> table, Func<int, long> entry)
    {
        Span<T> lanes = MemoryMarshal.Cast<Lanes<T>, T>(table);
        for (int subset = 0; subset < lanes.Length; subset++)
        {
            long value = entry(subset);
            lanes[subset] = Unsafe.SizeOf<T>() switch
            {
                sizeof(byte) => (T)(object)(byte)value,
                sizeof(ushort) => (T)(object)(ushort)value,
                sizeof(uint) => (T)(object)(uint)value,
                _ => (T)(object)value,
            };
        }
    }
}
#else
/// <summary>The compiler's runtime has no SIMD registers to offer, so there a register is one 64-bit entry.</summary>
internal readonly struct Lanes<T>(long value)
    where T : struct
{
    public static int Words => 1;

    public static int Slots => 0;

    public long First { get; } = value;

    public bool IsZero => First == 0;

    public static Lanes<T> operator +(Lanes<T> a, Lanes<T> b) => new(a.First + b.First);

    public static Lanes<T> operator -(Lanes<T> a, Lanes<T> b) => new(a.First - b.First);

    public static Lanes<T> operator &(Lanes<T> a, Lanes<T> b) => new(a.First & b.First);

    public static Lanes<T> operator |(Lanes<T> a, Lanes<T> b) => new(a.First | b.First);

    public static Lanes<T> operator ^(Lanes<T> a, Lanes<T> b) => new(a.First ^ b.First);

    public static Lanes<T> operator <<(Lanes<T> a, int bits) => new(a.First << bits);

    public static Lanes<T> operator >>(Lanes<T> a, int bits) => new(a.First >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes<T> Min(Lanes<T> a, Lanes<T> b) => new(Math.Min(a.First, b.First));

    public static void Tabulate(Span<Lanes<T>> table, Func<int, long> entry)
    {
        Span<long> lanes = MemoryMarshal.Cast<Lanes<T>, long>(table);
        for (int subset = 0; subset < lanes.Length; subset++)
        {
            lanes[subset] = entry(subset);
        }
    }

    public Lanes<T> Flip(int slot) =>
        throw new InvalidOperationException(Invariant($"Slot {slot} of {First} lies in no register."));
}
#endif
