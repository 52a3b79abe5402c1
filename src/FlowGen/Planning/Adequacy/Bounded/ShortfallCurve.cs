using FlowGen.Execution;

namespace FlowGen.Planning;

/// <summary>
/// The mean unserved load. It is convex in the load, so it lies below the chord of its gap, and above the continuations
/// of the chords on either side.
/// </summary>
internal sealed class ShortfallCurve(ProbedLoads loads, SteadyState? steady) : ProbedCurve<Figure>(loads, new Figure(0))
{
    // How far rounding can have moved a factor or a line's height, relatively.
    private const double Rounding = 1e-15;

    protected override double ProbeShare => 0.1;

    protected override Figure Measure(ScaledLoad load, Effort effort, Budget budget) =>
        GuidedReading
            .Shortfall(load.Network, load.Demand, steady, effort with { Width = effort.Width / load.Unit }, budget)
            .Times(load.Unit);

    protected override Figure ValueOf(Figure probe) => probe;

    protected override int FloorOf(int rank) => Loads.Below[rank];

    protected override Figure Between(int rank, Gap gap)
    {
        Interval left = ProbeAt(gap.Left).Range;
        Interval right = ProbeAt(gap.Right).Range;
        if (gap.Left == gap.Right)
        {
            return Figure.Within(left);
        }

        double factor = Loads.Factors.Values[rank];
        Interval Line(int from, double atFrom, int to, double atTo) =>
            LineAt(factor, FactorAt(from), atFrom, FactorAt(to), atTo);

        double least = left.Low;
        if (Loads.Factors.AreSharp && PointAt(gap.Left) == Loads.Below[rank] && PointAt(gap.Right) == Loads.Above[rank])
        {
            least = Math.Max(least, Line(gap.Left, left.Low, gap.Right, right.Low).Low);
        }

        if (gap.Left > 0)
        {
            least = Math.Max(least, Line(gap.Left - 1, ProbeAt(gap.Left - 1).Range.High, gap.Left, left.Low).Low);
        }

        if (gap.Right + 1 < ProbeCount)
        {
            least = Math.Max(least, Line(gap.Right, right.Low, gap.Right + 1, ProbeAt(gap.Right + 1).Range.High).Low);
        }

        return Figure.Between(least, Math.Min(right.High, Line(gap.Left, left.High, gap.Right, right.High).High));
    }

    // Points close together magnify the rounding of their factors, the more the farther the line is continued.
    private static Interval LineAt(double factor, double from, double atFrom, double to, double atTo)
    {
        double span = to - from;
        if (span <= 2 * Rounding * to)
        {
            return new Interval(0, double.PositiveInfinity);
        }

        double share = (factor - from) / span;
        double height = atFrom + (share * (atTo - atFrom));
        double scale = Math.Max(atFrom, atTo) + (Math.Abs(atTo - atFrom) * Math.Max(factor, to) / span);
        double slack = 2 * Rounding * scale * (1 + Math.Abs(share));
        return new Interval(height - slack, height + slack);
    }

    private double FactorAt(int place) => Loads.Points[PointAt(place)].Value;
}
