using System.Globalization;
using FlowGen.Studies;
using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The answer in a sentence, and a few facts that put it in proportion.</summary>
internal static class AnswerSection
{
    private const int MostSinksNamed = 6;
    private const int MostDecimals = 13;
    private const double TooRareForPercent = 1e-13;
    private const double TooUnlikelyForPercent = 1e-3;

    public static string Write(ReportData data) =>
        $"<p class=\"answer\">{Answer(data)}</p>\n<p>{string.Join(' ', Context(data))}</p>";

    private static string Answer(ReportData data)
    {
        LevelResult level = data.Study.Answer;
        return $"The network carries at least <b>{Amount(data.Demand.Amount)}</b>{Route(data)} "
            + $"with probability <b>{Reliability(level)}</b>. "
            + $"It falls short with probability <b>{Number(level.Unreliability)}</b> ({Basis(level)}).";
    }

    private static string Route(ReportData data)
    {
        string from = data.Network.Source is string source ? $" from <b>{data.NodeName(source)}</b>" : "";
        return from + Destination(data);
    }

    private static string Destination(ReportData data)
    {
        Network network = data.Network;
        IEnumerable<string> ids = network.Sink is string only ? [only] : network.Sinks;
        string[] sinks = [.. ids.Select(sink => $"<b>{data.NodeName(sink)}</b>")];
        return sinks.Length switch
        {
            0 => "",
            1 => $" to {sinks[0]}",
            _ when sinks.Length == network.Nodes.Length - 1 => " to <b>every other node</b>, each taken alone,",
            _ => $" to each of {Few(sinks, MostSinksNamed)}, taken alone,",
        };
    }

    private static string Reliability(LevelResult level)
    {
        if (level.Unreliability is > 0 and < TooRareForPercent)
        {
            return "above 99.99999999999%";
        }

        if (level.Reliability is > 0 and < TooUnlikelyForPercent)
        {
            return Number(level.Reliability, digits: 3);
        }

        string format = Invariant($"F{DecimalsToShow(level.Unreliability)}");
        return (100 * level.Reliability).ToString(format, CultureInfo.InvariantCulture) + "%";
    }

    // Enough that the nines don't round up to 100%.
    private static int DecimalsToShow(double unreliability) =>
        unreliability > 0 ? Math.Clamp(-(int)Math.Floor(Math.Log10(unreliability)), 1, MostDecimals) : 0;

    private static string Basis(LevelResult level) =>
        level switch
        {
            { Estimate: Estimate estimate } =>
                $"an estimate, with a standard error of {Number(estimate.StandardError, digits: 2)}",
            { UnreliabilityBounds: Interval bounds } =>
                $"between the guaranteed bounds {Number(bounds.Low, digits: 6)} and {Number(bounds.High, digits: 6)}",
            _ => "exact",
        };

    private static IEnumerable<string> Context(ReportData data)
    {
        yield return $"With everything working it carries {data.Amount(data.Network.MaxFlow())}.";

        if (data.Study.Curve.Distribution is FlowDistribution distribution)
        {
            FlowMeans means = FlowMeans.Of(distribution, data.Demand);
            yield return $"On average it carries {Number(means.Flow)}, "
                + $"and leaves {Number(means.Unserved)} of the demand unserved.";
        }

        if (data.Study.Importance.Ranking[0] is { Improvement: > 0 } first)
        {
            string name = $"<b>{Escape(first.Component.Name)}</b>";
            string remedy =
                first.Component.Kind == ComponentKind.Risk ? $"Removing the risk {name}" : $"Making {name} perfect";
            yield return $"{remedy} would prevent the most failures: {Percent(first.FussellVesely)} of them.";
        }
    }
}
