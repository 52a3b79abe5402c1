using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FlowGen.Diagrams;

/// <summary>
/// The probabilities of one or more scenarios, side by side. It lets one kernel serve every SIMD width.
/// </summary>
internal interface IRegister<TSelf>
    where TSelf : unmanaged, IRegister<TSelf>
{
    static abstract TSelf Create(double value);

    /// <summary>Loads values that lie a stride apart.</summary>
    static abstract TSelf Gather(ref double first, nint stride);

    /// <summary>Loads two registers: from values that lie a stride apart, and from the values after those.</summary>
    /// <returns>A register with a sign bit set if any of those values has one.</returns>
    static abstract TSelf GatherPair(ref double first, nint stride, ref TSelf pair);

    /// <summary>Copies the lanes of a register to places that lie a stride apart.</summary>
    static abstract void Scatter(ref double lanes, ref double first, nint stride);

    static abstract TSelf Add(TSelf a, TSelf b);

    static abstract TSelf Subtract(TSelf a, TSelf b);

    static abstract TSelf Or(TSelf a, TSelf b);

    /// <summary>Whether the sign bit is set in some lane.</summary>
    static abstract bool AnySign(TSelf a);

    static abstract TSelf Multiply(TSelf a, TSelf b);

    /// <summary>Whether a ≤ b in every lane, which NaN never is.</summary>
    static abstract bool AllAtMost(TSelf a, TSelf b);
}

internal readonly record struct Register64(double Value) : IRegister<Register64>
{
    public static Register64 Create(double value) => new(value);

    public static Register64 Gather(ref double first, nint stride) => new(first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register64 GatherPair(ref double first, nint stride, ref Register64 pair)
    {
        pair = Gather(ref first, stride);
        Unsafe.Add(ref pair, 1) = Gather(ref Unsafe.Add(ref first, 1), stride);
        return Or(pair, Unsafe.Add(ref pair, 1));
    }

    public static void Scatter(ref double lanes, ref double first, nint stride) => first = lanes;

    public static Register64 Add(Register64 a, Register64 b) => new(a.Value + b.Value);

    public static Register64 Subtract(Register64 a, Register64 b) => new(a.Value - b.Value);

    public static Register64 Or(Register64 a, Register64 b) =>
        new(
            BitConverter.Int64BitsToDouble(
                BitConverter.DoubleToInt64Bits(a.Value) | BitConverter.DoubleToInt64Bits(b.Value)
            )
        );

    public static bool AnySign(Register64 a) => double.IsNegative(a.Value);

    public static Register64 Multiply(Register64 a, Register64 b) => new(a.Value * b.Value);

    public static bool AllAtMost(Register64 a, Register64 b) => a.Value <= b.Value;
}

internal readonly record struct Register128(Vector128<double> Value) : IRegister<Register128>
{
    public const int Lanes = 2;

    public static Register128 Create(double value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register128 Gather(ref double first, nint stride) =>
        new(Vector128.Create(first, Unsafe.Add(ref first, stride)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register128 GatherPair(ref double first, nint stride, ref Register128 pair)
    {
        pair = Gather(ref first, stride);
        Unsafe.Add(ref pair, 1) = Gather(ref Unsafe.Add(ref first, 1), stride);
        return Or(pair, Unsafe.Add(ref pair, 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(ref double lanes, ref double first, nint stride)
    {
        Register64.Scatter(ref lanes, ref first, stride);
        Register64.Scatter(ref Unsafe.Add(ref lanes, 1), ref Unsafe.Add(ref first, stride), stride);
    }

    public static Register128 Add(Register128 a, Register128 b) => new(a.Value + b.Value);

    public static Register128 Subtract(Register128 a, Register128 b) => new(a.Value - b.Value);

    public static Register128 Or(Register128 a, Register128 b) => new(a.Value | b.Value);

    public static bool AnySign(Register128 a) => a.Value.ExtractMostSignificantBits() != 0;

    public static Register128 Multiply(Register128 a, Register128 b) => new(a.Value * b.Value);

    public static bool AllAtMost(Register128 a, Register128 b) => Vector128.LessThanOrEqualAll(a.Value, b.Value);
}

internal readonly record struct Register256(Vector256<double> Value) : IRegister<Register256>
{
    public const int Lanes = 4;

    public static Register256 Create(double value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register256 Gather(ref double first, nint stride) =>
        new(
            Vector256.Create(
                Register128.Gather(ref first, stride).Value,
                Register128.Gather(ref Unsafe.Add(ref first, 2 * stride), stride).Value
            )
        );

    /// <summary>Loads pairs of neighbours that lie a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> LoadPairs(ref double first, nint stride) =>
        Vector256.Create(Vector128.LoadUnsafe(ref first), Vector128.LoadUnsafe(ref Unsafe.Add(ref first, stride)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register256 GatherPair(ref double first, nint stride, ref Register256 pair)
    {
        if (!Avx.IsSupported)
        {
            pair = Gather(ref first, stride);
            Unsafe.Add(ref pair, 1) = Gather(ref Unsafe.Add(ref first, 1), stride);
            return Or(pair, Unsafe.Add(ref pair, 1));
        }

        Vector256<double> even = LoadPairs(ref first, 2 * stride);
        Vector256<double> odd = LoadPairs(ref Unsafe.Add(ref first, stride), 2 * stride);
        pair = new(Avx.UnpackLow(even, odd));
        Unsafe.Add(ref pair, 1) = new(Avx.UnpackHigh(even, odd));
        return new(even | odd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(ref double lanes, ref double first, nint stride)
    {
        Register128.Scatter(ref lanes, ref first, stride);
        Register128.Scatter(ref Unsafe.Add(ref lanes, 2), ref Unsafe.Add(ref first, 2 * stride), stride);
    }

    public static Register256 Add(Register256 a, Register256 b) => new(a.Value + b.Value);

    public static Register256 Subtract(Register256 a, Register256 b) => new(a.Value - b.Value);

    public static Register256 Or(Register256 a, Register256 b) => new(a.Value | b.Value);

    public static bool AnySign(Register256 a) => a.Value.ExtractMostSignificantBits() != 0;

    public static Register256 Multiply(Register256 a, Register256 b) => new(a.Value * b.Value);

    public static bool AllAtMost(Register256 a, Register256 b) => Vector256.LessThanOrEqualAll(a.Value, b.Value);
}

internal readonly record struct Register512(Vector512<double> Value) : IRegister<Register512>
{
    public const int Lanes = 8;

    public static Register512 Create(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register512 Gather(ref double first, nint stride) =>
        new(
            Vector512.Create(
                Register256.Gather(ref first, stride).Value,
                Register256.Gather(ref Unsafe.Add(ref first, 4 * stride), stride).Value
            )
        );

    /// <summary>Loads pairs of neighbours that lie a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> LoadPairs(ref double first, nint stride) =>
        Vector512.Create(
            Register256.LoadPairs(ref first, stride),
            Register256.LoadPairs(ref Unsafe.Add(ref first, 2 * stride), stride)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register512 GatherPair(ref double first, nint stride, ref Register512 pair)
    {
        if (!Avx512F.IsSupported)
        {
            pair = Gather(ref first, stride);
            Unsafe.Add(ref pair, 1) = Gather(ref Unsafe.Add(ref first, 1), stride);
            return Or(pair, Unsafe.Add(ref pair, 1));
        }

        Vector512<double> even = LoadPairs(ref first, 2 * stride);
        Vector512<double> odd = LoadPairs(ref Unsafe.Add(ref first, stride), 2 * stride);
        pair = new(Avx512F.UnpackLow(even, odd));
        Unsafe.Add(ref pair, 1) = new(Avx512F.UnpackHigh(even, odd));
        return new(even | odd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(ref double lanes, ref double first, nint stride)
    {
        Register256.Scatter(ref lanes, ref first, stride);
        Register256.Scatter(ref Unsafe.Add(ref lanes, 4), ref Unsafe.Add(ref first, 4 * stride), stride);
    }

    public static Register512 Add(Register512 a, Register512 b) => new(a.Value + b.Value);

    public static Register512 Subtract(Register512 a, Register512 b) => new(a.Value - b.Value);

    public static Register512 Or(Register512 a, Register512 b) => new(a.Value | b.Value);

    public static bool AnySign(Register512 a) => a.Value.ExtractMostSignificantBits() != 0;

    public static Register512 Multiply(Register512 a, Register512 b) => new(a.Value * b.Value);

    public static bool AllAtMost(Register512 a, Register512 b) => Vector512.LessThanOrEqualAll(a.Value, b.Value);
}
