using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Guided;

/// <summary>
/// An open-addressing set of lists of partial cuts, each with a probability, numbered in order of arrival. The arrays
/// are kept from layer to layer.
/// </summary>
internal sealed class CutListTable
{
    // A record is the list's number and length, its probability with the rounding error of that sum, and its cuts.
    private const int MassAt = 1;
    private const int MassErrorAt = 2;
    private const int CutsAt = 3;
    private const int LeastBucketBits = 4;
    private const ulong HighHalf = 0xFFFFFFFF00000000;

    // A bucket holds the high half of the hash, which also picks the bucket, and the record's place plus one.
    private ulong[] _buckets = [];
    private int _bucketBits;
    private ulong[] _records = new ulong[1];
    private int[] _places = [];
    private int _end;

    public int Count { get; private set; }

    /// <summary>The words that the records take.</summary>
    public int Words => _end;

    public long Bytes =>
        (sizeof(ulong) * ((long)_buckets.Length + _records.Length)) + (sizeof(int) * (long)_places.Length);

    public void Reset(int expected)
    {
        Count = 0;
        _end = 0;
        _bucketBits = LeastBucketBits;
        while (1L << _bucketBits < 2L * expected)
        {
            _bucketBits++;
        }

        ClearBuckets();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> CutsOf(int index) =>
        _records.AsSpan(_places[index] + CutsAt, (int)_records[_places[index]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MassOf(int index) => AsDouble(_places[index] + MassAt) + AsDouble(_places[index] + MassErrorAt);

    /// <summary>Adds probability to a list, which may be new, and returns the list's number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<ulong> cuts, ulong hash, double mass)
    {
        ulong[] buckets = _buckets;
        int mask = (1 << _bucketBits) - 1;
        for (int at = (int)(hash >> (64 - _bucketBits)); ; at = (at + 1) & mask)
        {
            ulong bucket = buckets[at];
            if (bucket == 0)
            {
                return Append(cuts, hash, mass, at);
            }

            int place = (int)bucket - 1;
            if (
                ((bucket ^ hash) & HighHalf) == 0
                && cuts.SequenceEqual(_records.AsSpan(place + CutsAt, (int)_records[place]))
            )
            {
                AddMass(place, mass);
                return (int)(_records[place] >> 32);
            }
        }
    }

    /// <summary>Starts to load the bucket of a later list and the record of a sooner one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(ulong later, ulong sooner)
    {
        Memory.Prefetch(ref _buckets[(int)(later >> (64 - _bucketBits))]);
        Memory.Prefetch(ref _records[(int)_buckets[(int)(sooner >> (64 - _bucketBits))]]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double AsDouble(int place) => ref Unsafe.As<ulong, double>(ref _records[place]);

    // Knuth's two-sum. However many parents a list has, its probability is then rounded as good as once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddMass(int place, double mass)
    {
        ref double sum = ref AsDouble(place + MassAt);
        double total = sum + mass;
        double added = total - sum;
        AsDouble(place + MassErrorAt) += sum - (total - added) + (mass - added);
        sum = total;
    }

    [MethodImpl(Hot.Optimised)]
    private int Append(ReadOnlySpan<ulong> cuts, ulong hash, double mass, int bucket)
    {
        int place = _end;
        _end = checked(place + CutsAt + cuts.Length);
        Memory.Grow(ref _records, _end);
        Memory.Grow(ref _places, Count + 1);
        _places[Count] = place;
        _records[place] = ((ulong)Count << 32) | (uint)cuts.Length;
        AsDouble(place + MassAt) = mass;
        AsDouble(place + MassErrorAt) = 0;
        cuts.CopyTo(_records.AsSpan(place + CutsAt));
        _buckets[bucket] = (hash & HighHalf) | (uint)(place + 1);
        Count++;
        if (Count > 5L << (_bucketBits - 3))
        {
            DoubleBuckets();
        }

        return Count - 1;
    }

    private void ClearBuckets()
    {
        if (_buckets.Length < 1 << _bucketBits)
        {
            _buckets = new ulong[1 << _bucketBits];
        }
        else
        {
            Array.Clear(_buckets, 0, 1 << _bucketBits);
        }
    }

    // Done when five in eight are full.
    [MethodImpl(Hot.Optimised)]
    private void DoubleBuckets()
    {
        ReadOnlySpan<ulong> old = _buckets.AsSpan(0, 1 << _bucketBits);
        _bucketBits++;
        _buckets = new ulong[Math.Max(_buckets.Length, 1 << _bucketBits)];
        int mask = (1 << _bucketBits) - 1;
        foreach (ulong bucket in old)
        {
            if (bucket != 0)
            {
                int at = (int)(bucket >> (64 - _bucketBits));
                while (_buckets[at] != 0)
                {
                    at = (at + 1) & mask;
                }

                _buckets[at] = bucket;
            }
        }
    }
}
