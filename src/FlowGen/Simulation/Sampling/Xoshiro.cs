using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowGen.Simulation;

/// <summary>
/// Blackman and Vigna's xoshiro256++ generator. Each pair of a seed and a stream starts its own sequence.
/// </summary>
internal struct Xoshiro
{
    private ulong _a;
    private ulong _b;
    private ulong _c;
    private ulong _d;

    public Xoshiro(long seed, long stream)
    {
        // Every word depends on both numbers, and no two pairs give the same state.
        ulong key = Scramble((ulong)seed);
        _a = Scramble(key + Scramble((ulong)stream));
        _b = Scramble(_a ^ key);
        _c = Scramble(_b + (ulong)stream);
        _d = Scramble(_c);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong result = BitOperations.RotateLeft(_a + _d, 23) + _a;
        ulong shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }

    /// <summary>Uniform on (0, 1), ends excluded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    public double Exponential() => -Math.Log(Uniform());

    /// <summary>Marsaglia and Tsang's method, with scale 1.</summary>
    public double Gamma(double shape)
    {
        if (shape < 1)
        {
            return Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);
        }

        double d = shape - (1.0 / 3);
        double c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double normal = Math.Sqrt(2 * Exponential()) * Math.Cos(2 * Math.PI * Uniform());
            double root = 1 + (c * normal);
            double cube = root * root * root;
            if (cube > 0 && Math.Log(Uniform()) < (normal * normal / 2) + (d * (1 - cube + Math.Log(cube))))
            {
                return d * cube;
            }
        }
    }

    // SplitMix64.
    private static ulong Scramble(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
