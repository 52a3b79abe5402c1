using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Keeps the bit <see cref="Frontier.OwesASink"/> of a cut function right as sinks enter. With the bit, an entry is the
/// least over all cuts. Without it, the least over those that have a sink on their sink side.
/// </summary>
internal sealed class SinkMarks<T>(int mostRegisters, Lanes<T> ceiling)
    where T : struct
{
    private readonly Lanes<T>[] _settles = new Lanes<T>[mostRegisters];
    private readonly Lanes<T>[] _isNoCut = new Lanes<T>[mostRegisters];
    private int _registers;

    /// <summary>Whether the prepared step changes anything.</summary>
    public bool IsNeeded { get; private set; }

    public void Prepare(FrontierStep step, bool isFirst)
    {
        static bool Owes(int subset) => (subset & Frontier.OwesASink) != 0;
        bool Settles(int subset) => !Owes(subset) && step.SeparatesASink(subset);
        bool IsNoCut(int subset) => Owes(subset) ? step.HaveAllSinksEntered : isFirst && !Settles(subset);

        IsNeeded = isFirst || step.EnteringSinks != 0;
        if (IsNeeded)
        {
            _registers = LaneTable<T>.Registers(step.WorkWidth);
            Lanes<T>.Tabulate(_settles.AsSpan(0, _registers), subset => Settles(subset) ? LaneTable<T>.Selected : 0);
            Lanes<T>.Tabulate(_isNoCut.AsSpan(0, _registers), subset => IsNoCut(subset) ? LaneTable<T>.Selected : 0);
        }
    }

    [MethodImpl(Hot.Optimised)]
    public void Apply(ref Lanes<T> table)
    {
        for (int i = 0; i < _registers; i++)
        {
            ref Lanes<T> entries = ref LaneTable<T>.At(ref table, i);
            Lanes<T> owing = Lanes<T>.Slots > 0 ? entries.Flip(0) : LaneTable<T>.At(ref table, i | Frontier.OwesASink);
            entries = LaneTable<T>.Select(_settles[i], owing, entries);
            entries = LaneTable<T>.Select(_isNoCut[i], ceiling, entries);
        }
    }
}
