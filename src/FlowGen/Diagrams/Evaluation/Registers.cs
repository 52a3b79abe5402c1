using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowGen.Diagrams;

/// <summary>The probabilities of one or more scenarios, side by side. It lets one kernel serve every SIMD width.</summary>
internal interface IRegister<TSelf>
    where TSelf : unmanaged, IRegister<TSelf>
{
    static abstract TSelf Create(double value);

    /// <summary>Loads values that lie a stride apart.</summary>
    static abstract TSelf Gather(ref double first, nint stride);

    static abstract TSelf Multiply(TSelf a, TSelf b);

    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf sum);

    /// <summary>Whether a ≤ b in every lane, which NaN never is.</summary>
    static abstract bool AllAtMost(TSelf a, TSelf b);
}

internal readonly record struct Register64(double Value) : IRegister<Register64>
{
    public static Register64 Create(double value) => new(value);

    public static Register64 Gather(ref double first, nint stride) => new(first);

    public static Register64 Multiply(Register64 a, Register64 b) => new(a.Value * b.Value);

    public static Register64 MultiplyAdd(Register64 a, Register64 b, Register64 sum) =>
        new((a.Value * b.Value) + sum.Value);

    public static bool AllAtMost(Register64 a, Register64 b) => a.Value <= b.Value;
}

internal readonly record struct Register128(Vector128<double> Value) : IRegister<Register128>
{
    public static Register128 Create(double value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register128 Gather(ref double first, nint stride) =>
        new(Vector128.Create(first, Unsafe.Add(ref first, stride)));

    public static Register128 Multiply(Register128 a, Register128 b) => new(a.Value * b.Value);

    public static Register128 MultiplyAdd(Register128 a, Register128 b, Register128 sum) =>
        new((a.Value * b.Value) + sum.Value);

    public static bool AllAtMost(Register128 a, Register128 b) => Vector128.LessThanOrEqualAll(a.Value, b.Value);
}

internal readonly record struct Register256(Vector256<double> Value) : IRegister<Register256>
{
    public static Register256 Create(double value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register256 Gather(ref double first, nint stride) =>
        new(
            Vector256.Create(
                Register128.Gather(ref first, stride).Value,
                Register128.Gather(ref Unsafe.Add(ref first, 2 * stride), stride).Value
            )
        );

    public static Register256 Multiply(Register256 a, Register256 b) => new(a.Value * b.Value);

    public static Register256 MultiplyAdd(Register256 a, Register256 b, Register256 sum) =>
        new((a.Value * b.Value) + sum.Value);

    public static bool AllAtMost(Register256 a, Register256 b) => Vector256.LessThanOrEqualAll(a.Value, b.Value);
}

internal readonly record struct Register512(Vector512<double> Value) : IRegister<Register512>
{
    public static Register512 Create(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Register512 Gather(ref double first, nint stride) =>
        new(
            Vector512.Create(
                Register256.Gather(ref first, stride).Value,
                Register256.Gather(ref Unsafe.Add(ref first, 4 * stride), stride).Value
            )
        );

    public static Register512 Multiply(Register512 a, Register512 b) => new(a.Value * b.Value);

    public static Register512 MultiplyAdd(Register512 a, Register512 b, Register512 sum) =>
        new((a.Value * b.Value) + sum.Value);

    public static bool AllAtMost(Register512 a, Register512 b) => Vector512.LessThanOrEqualAll(a.Value, b.Value);
}
