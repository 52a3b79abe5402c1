using FlowGen.Execution;
using FlowGen.Guided;

namespace FlowGen.Brackets;

/// <summary>The guided sweep. It wins wherever few of the cuts are likely to fail.</summary>
internal sealed class GuidedBounds(Network network, long demand) : BoundSearch
{
    private GuidedSearch? _search;

    public override double FirstWork => 1e5;

    public double WorkToReach(double relativeWidth) =>
        _search is null || IsSpent ? double.PositiveInfinity : _search.WorkToReach(relativeWidth);

    public static Split SplitOf(GuidedResult result, double rounding)
    {
        double undecided = Math.Min(Rounding.AtMost(result.Forgotten), result.Survived);
        return new Split(result.Lost, undecided, result.Survived - undecided) { Rounding = rounding };
    }

    protected override void Tighten(double work, double relativeWidth, Budget budget)
    {
        _search ??= new GuidedSearch(network, demand, network.Probabilities, Loss.Failure, budget);
        _search.TightenUntilStopped(relativeWidth, work, budget);
        Split = Split.Intersect(SplitOf(_search.Result, _search.Rounding));
        IsSpent = _search.IsSpent;
    }
}
