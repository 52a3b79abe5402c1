using FlowGen.Cli.Output;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FlowGen.Cli.Report;

/// <summary>The unreliability against the demand, on a logarithmic scale.</summary>
internal static class DemandChart
{
    private const int MostMarkedPoints = 60;

    // More would flatten the part of the curve where decisions are made.
    private const int MostDecades = 12;

    // The axes end a little past the values, so that no line lies on the frame.
    private const double RoomAtTheTop = 1.3;
    private const double RoomAtTheBottom = 0.9;
    private const double RoomAtTheRight = 1.04;
    private const double LeastPlotted = 1e-250;

    public static string Draw(ReportData data)
    {
        ReliabilityResult curve = data.Study.Curve;
        double largest = (double)Math.Max(data.Demand.Amount, data.File.ToFileUnits(curve.Levels[^1].Demand));
        (decimal divisor, string? unit) = data.Words.Unit.Suiting(largest);
        double Across(long flow) => (double)(data.File.ToFileUnits(flow) / divisor);

        // The scale has no place for the demands that are always met.
        LevelResult[] failing = [.. curve.Levels.Where(level => level.Unreliability > LeastPlotted)];
        if (failing.Length == 0)
        {
            return "";
        }

        LogarithmicAxis upward = Scale(failing, data.Study.Answer);
        PlotModel plot = Charts.Plot(upward, end: RoomAtTheRight * largest / (double)divisor);
        DataPoint[] points = [.. failing.Select(level => new DataPoint(Across(level.Demand), level.Unreliability))];
        if (curve.IsExact)
        {
            long alwaysMet = curve.Levels.TakeWhile(level => level != failing[0]).LastOrDefault()?.Demand ?? 0;
            plot.Series.Add(new LineSeries { Color = Charts.Blue, ItemsSource = Steps(points, Across(alwaysMet)) });
        }
        else
        {
            points = [.. points.Where((_, index) => IsPinnedDown(failing[index]))];
            plot.Series.Add(Bars(failing, Across, upward.Minimum));
        }

        plot.Series.Add(Markers(points));
        plot.Annotations.Add(Mark((double)(data.Demand.Amount / divisor)));
        string caption = "Unreliability against demand" + (unit is null ? "" : $", in {unit}");
        string bars = curve.IsExact ? "" : " A bar spans a value's bounds, or its 95% interval.";
        return Charts.Figure(plot, "demand", caption, Html.Hint($"The dashed line is this report's demand.{bars}"));
    }

    private static LogarithmicAxis Scale(LevelResult[] failing, LevelResult answer)
    {
        double top = Math.Ceiling(Math.Log10(failing.Max(level => RangeOf(level).High)));
        double least = Math.Floor(Math.Log10(RoomAtTheBottom * failing.Min(level => level.Unreliability)));
        double ofAnswer = answer.Unreliability > LeastPlotted ? Math.Log10(answer.Unreliability) : top;
        double bottom = Math.Max(least, Math.Min(top - MostDecades, Math.Floor(ofAnswer)));
        return new LogarithmicAxis
        {
            Minimum = Math.Pow(10, bottom),
            Maximum = RoomAtTheTop * Math.Pow(10, top),
            LabelFormatter = value => Cells.Number(value, digits: 1),
            MinorTickSize = 0,
            IntervalLength = 30,
        };
    }

    private static Interval RangeOf(LevelResult level) =>
        KnownDigits.RangeOf(level) ?? level.Estimate?.Interval ?? new(level.Unreliability, level.Unreliability);

    // The middle of a wide range is no value to plot.
    private static bool IsPinnedDown(LevelResult level) => RangeOf(level).High <= 2 * RangeOf(level).Low;

    // A level's value holds for every demand above the level before it.
    private static IEnumerable<DataPoint> Steps(DataPoint[] points, double start)
    {
        double previous = start;
        foreach (DataPoint point in points)
        {
            yield return new DataPoint(previous, point.Y);
            yield return point;
            previous = point.X;
        }
    }

    private static LineSeries Bars(LevelResult[] levels, Func<long, double> across, double bottom)
    {
        var bars = new LineSeries { Color = Charts.Blue };
        foreach (LevelResult level in levels)
        {
            Interval range = RangeOf(level);
            bars.Points.Add(new DataPoint(across(level.Demand), Math.Max(bottom, range.Low)));
            bars.Points.Add(new DataPoint(across(level.Demand), Math.Max(bottom, range.High)));
            bars.Points.Add(DataPoint.Undefined);
        }

        return bars;
    }

    private static LineSeries Markers(DataPoint[] points) =>
        new()
        {
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Circle,
            MarkerFill = Charts.Blue,
            ItemsSource = points.Length <= MostMarkedPoints ? points : [],
        };

    private static LineAnnotation Mark(double demand) =>
        new()
        {
            Type = LineAnnotationType.Vertical,
            X = demand,
            Color = Charts.Orange,
            LineStyle = LineStyle.Dash,
        };
}
