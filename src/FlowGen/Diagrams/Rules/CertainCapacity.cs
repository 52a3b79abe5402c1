using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Lowers a cut function by what the undone links are sure to add, as demands are. An entry that is bound to reach the
/// most that can flow never decides anything, so all such entries become the least that does so.
/// </summary>
internal sealed class CertainCapacity<T>(Frontier frontier, long ceiling, Budget budget)
    where T : struct
{
    private readonly long[][] _certainCuts = UndoneCuts.Of(frontier, variable => variable.Lowest, ceiling, budget);
    private readonly Lanes<T>[] _certain = new Lanes<T>[LaneTable<T>.Registers(frontier.WorkWidth)];
    private int _registers;

    /// <summary>With several sinks, some entries stand for no cut at all, and must stay high.</summary>
    public static bool Helps(Frontier frontier) =>
        frontier.Goal == Goal.OneSink && frontier.Variables.Any(variable => variable.Lowest > 0);

    public void Prepare(int layer)
    {
        long[] cuts = _certainCuts[layer];
        _registers = LaneTable<T>.Registers(frontier.Width(layer));
        Lanes<T>.Tabulate(_certain.AsSpan(0, _registers), subset => cuts[subset & (cuts.Length - 1)]);
    }

    /// <summary>Tells whether every entry is bound to reach the most that can flow.</summary>
    [MethodImpl(Hot.Optimised)]
    public bool Clip(ref Lanes<T> table, Lanes<T> most)
    {
        Lanes<T> differences = default;
        for (int i = 0; i < _registers; i++)
        {
            ref Lanes<T> entries = ref LaneTable<T>.At(ref table, i);
            Lanes<T> enough = most - Lanes<T>.Min(most, _certain[i]);
            entries = Lanes<T>.Min(entries, enough);
            differences |= entries ^ enough;
        }

        return differences.IsZero;
    }
}
