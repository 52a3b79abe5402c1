using FlowGen.Cli.Output;
using FlowGen.Studies;
using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The answer in a sentence, and a few facts that put it in proportion.</summary>
internal static class AnswerSection
{
    private const int MostSinksNamed = 6;
    private const double TooUnlikelyForPercent = 1e-3;
    private const int Digits = 4;
    private const int DigitsNearOne = 7;

    public static string Write(ReportData data)
    {
        string note = data.NoteOnDemand is string partial ? Hint(Escape(partial)) : "";
        return $"<p class=\"answer\">{Answer(data)}</p>\n<p>{string.Join(' ', Context(data))}</p>{note}";
    }

    private static string Answer(ReportData data)
    {
        string demand = data.Amount(data.Demand.Amount);
        if (!data.CanMeetDemand)
        {
            return $"The network cannot carry <b>{demand}</b>{Route(data)} in any state.";
        }

        LevelResult level = data.Study.Answer;
        if (IsUnknown(level.Unreliability, KnownDigits.RangeOf(level), level.Estimate?.StandardError))
        {
            return $"The time was too short to tell whether the network carries <b>{demand}</b>{Route(data)}.";
        }

        return $"The network carries at least <b>{demand}</b>{Route(data)} {Reliability(level)}. "
            + $"It falls short with probability <b>{Unreliability(level)}</b> ({Basis(level)}).";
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
        Interval? failing = KnownDigits.RangeOf(level) ?? level.Estimate?.Interval;
        var nines = new Nines(level.Reliability, level.Unreliability, failing);
        if (level.Reliability is > 0 and < TooUnlikelyForPercent)
        {
            return $"with probability <b>{Known(level.Reliability, nines.Range, error: null, digits: 3)}</b>";
        }

        // Near 1 the digits after the nines matter: 99.8997% does not meet a target of 99.9%.
        string percent = Percent(level.Reliability, nines.Range, error: null, nines.IsNearOne ? DigitsNearOne : Digits);
        bool hidesFailures = percent == "100%" && (failing?.High ?? level.Unreliability) > 0;
        if (!nines.IsNearOne)
        {
            return $"with probability <b>{(hidesFailures ? nines.Number : percent)}</b>";
        }

        string downTime = $"down <b>{nines.DownTime}</b>";
        return hidesFailures
            ? $"with a reliability of <b>{nines.Count}</b>: it is {downTime}"
            : $"with probability <b>{percent}</b>: <b>{nines.Count}</b>, or {downTime}";
    }

    private static string Basis(LevelResult level)
    {
        if (level.UnreliabilityBounds is not Interval bounds)
        {
            return level.Estimate is null ? "exact" : "an estimate from sampling";
        }

        string guaranteed = $"guaranteed to lie in {new GuaranteedBounds(bounds).ForPeople()}";
        bool isSampled = level.Estimate is not null && KnownDigits.RangeOf(level) != bounds;
        return isSampled ? $"an estimate from sampling, {guaranteed}" : guaranteed;
    }

    private static IEnumerable<string> Context(ReportData data)
    {
        yield return $"With everything working it carries {data.Flow(data.Network.MaxFlow())}.";
        if (data.Study.Curve is { Distribution: FlowDistribution distribution })
        {
            FlowMeans means = FlowMeans.Of(distribution, data.Demand);
            yield return $"On average it carries {Mean(data, means.Flow)}, "
                + $"and leaves {Mean(data, means.Unserved)} of the demand unserved.";
        }

        ComponentImportance first = data.Study.Importance.Ranking[0];
        if (first.Improvement > 0 && !IsLostInError(first.Improvement, first.ImprovementError))
        {
            string name = $"<b>{data.Name(first.Component)}</b>";
            string remedy =
                first.Component.Kind == ComponentKind.Risk ? $"Removing the risk {name}" : $"Making {name} perfect";
            yield return $"{remedy} would prevent the most failures: {data.Prevented(first)} of them.";
        }
    }

    private static string Mean(ReportData data, double amount) =>
        Escape(data.Words.Unit.Text(amount, range: null, digits: 4));
}
