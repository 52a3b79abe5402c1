using System.Collections.Immutable;
using FlowGen.Model;
using FlowGen.Solving;

namespace FlowGen;

/// <summary>The reliability between two nodes.</summary>
/// <param name="Source">The node where the flow starts.</param>
/// <param name="Sink">The node where it ends.</param>
/// <param name="Level">The answer, with its bounds or its error unless it is exact.</param>
public readonly record struct PairResult(string Source, string Sink, LevelResult Level)
{
    /// <summary>The two nodes and the answer, in one line.</summary>
    public override string ToString() => Text.Printable($"{Source} to {Sink}, {Level?.Describe()}");
}

/// <summary>The reliability between every two nodes.</summary>
public sealed class PairsResult
{
    internal PairsResult(ImmutableArray<PairResult> pairs, string? note)
    {
        Pairs = pairs;
        Note = note;
    }

    /// <summary>The pairs, worst first. Each comes once if all links are undirected, and otherwise both ways.</summary>
    public ImmutableArray<PairResult> Pairs { get; }

    /// <summary>Whether every value is exact up to rounding.</summary>
    public bool IsExact => Note is null;

    /// <summary>Why they are not exact, if they are not.</summary>
    public string? Note { get; }

    /// <summary>A line for each pair, and the note.</summary>
    public override string ToString() => Lines.Of([.. Pairs, Note]);
}
