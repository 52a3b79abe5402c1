using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowGen.Execution;

/// <summary>
/// An open-addressing set of equally long keys, numbered in order of arrival. Each is followed by one word for its
/// probability. The arrays are kept from layer to layer.
/// </summary>
internal sealed class KeyTable
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    // A bucket holds the high half of the hash, which also picks the bucket, and the key's number plus one.
    private ulong[] _buckets = [];
    private int _bucketCount;
    private int _shift;

    public ulong[] Entries { get; private set; } = [];

    public int Words { get; private set; }

    public int Stride => Words + 1;

    public int Count { get; private set; }

    public long Bytes => sizeof(ulong) * ((long)_buckets.Length + Entries.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 31)) * Golden;
        return (value ^ (value >> 29)) * 0xBF58476D1CE4E5B9;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(ref ulong key, int words)
    {
        ulong hash = key;
        for (int i = 1; i < words; i++)
        {
            hash = ((hash ^ (hash >> 32)) * Golden) + Unsafe.Add(ref key, i);
        }

        return Mix(hash);
    }

    public void Reset(int words, int expected)
    {
        Words = words;
        Count = 0;
        int bits = 3;
        while (1L << bits < 2L * expected)
        {
            bits++;
        }

        _bucketCount = 1 << bits;
        _shift = 64 - bits;
        if (_buckets.Length < _bucketCount)
        {
            _buckets = new ulong[_bucketCount];
        }
        else
        {
            Array.Clear(_buckets, 0, _bucketCount);
        }
    }

    public ref double Mass(int index) => ref Unsafe.As<ulong, double>(ref Entries[(index * Stride) + Words]);

    /// <summary>The key's number, after adding it with no probability if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ref ulong key, ulong hash)
    {
        ulong[] buckets = _buckets;
        int words = Words;
        for (int at = (int)(hash >> _shift); ; at = (at + 1) & (_bucketCount - 1))
        {
            ulong bucket = buckets[at];
            if (bucket == 0)
            {
                return Append(ref key, hash, at);
            }

            if ((bucket ^ hash) >> 32 == 0)
            {
                int index = (int)bucket - 1;
                ref ulong known = ref Entries[index * (words + 1)];
                ulong difference = 0;
                for (int i = 0; i < words; i++)
                {
                    difference |= Unsafe.Add(ref known, i) ^ Unsafe.Add(ref key, i);
                }

                if (difference == 0)
                {
                    return index;
                }
            }
        }
    }

    /// <summary>
    /// Starts to load the bucket of a later key and the entry of a sooner one, since both are likely cache misses.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(ulong later, ulong sooner)
    {
        Memory.Prefetch(ref _buckets[(int)(later >> _shift)]);
        Memory.Prefetch(
            ref Unsafe.Add(
                ref MemoryMarshal.GetReference(Entries.AsSpan()),
                Math.Max(0, (int)_buckets[(int)(sooner >> _shift)] - 1) * Stride
            )
        );
    }

    /// <summary>
    /// Drops the keys with less than this probability and returns their total. No key can be added afterwards.
    /// </summary>
    public double DropBelow(double least)
    {
        double dropped = 0;
        int kept = 0;
        for (int index = 0; index < Count; index++)
        {
            if (Mass(index) < least)
            {
                dropped += Mass(index);
            }
            else
            {
                Array.Copy(Entries, index * Stride, Entries, kept++ * Stride, Stride);
            }
        }

        Count = kept;
        return dropped;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Append(ref ulong key, ulong hash, int at)
    {
        int words = Words;
        int start = Count * (words + 1);
        if (start + words >= Entries.Length)
        {
            GrowEntries();
        }

        ref ulong entry = ref Entries[start];
        for (int i = 0; i < words; i++)
        {
            Unsafe.Add(ref entry, i) = Unsafe.Add(ref key, i);
        }

        Unsafe.Add(ref entry, words) = 0;
        _buckets[at] = (hash & 0xFFFFFFFF00000000) | (uint)++Count;
        if (Count > (_bucketCount >> 1) + (_bucketCount >> 3))
        {
            GrowBuckets();
        }

        return Count - 1;
    }

    private void GrowEntries()
    {
        ulong[] entries = Entries;
        Array.Resize(ref entries, checked((Count + (Count >> 1) + 16) * Stride));
        Entries = entries;
    }

    private void GrowBuckets()
    {
        ReadOnlySpan<ulong> old = _buckets.AsSpan(0, _bucketCount);
        _buckets = new ulong[Math.Max(_buckets.Length, 2 * _bucketCount)];
        _bucketCount = 2 * _bucketCount;
        _shift = _shift - 1;
        foreach (ulong bucket in old)
        {
            if (bucket != 0)
            {
                int at = (int)(bucket >> _shift);
                while (_buckets[at] != 0)
                {
                    at = (at + 1) & (_bucketCount - 1);
                }

                _buckets[at] = bucket;
            }
        }
    }
}
