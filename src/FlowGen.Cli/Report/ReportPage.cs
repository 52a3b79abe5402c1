using System.Globalization;
using FlowGen.Formats;
using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report;

/// <summary>The report as one HTML file. It has no script, and its policy lets it load nothing.</summary>
internal sealed class ReportPage(ReportData data)
{
    private readonly NetworkFile _file = data.File;
    private readonly Network _network = data.File.Network;

    public string Write()
    {
        using var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>Reliability of {Escape(data.Title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <h1>Reliability of {Escape(data.Title)}</h1>
            <p class="answer">{Sentence()}</p>
            <p>{Context()}</p>
            {Drawing()}
            {Curve()}
            {Ranking()}
            {Cuts()}
            {OverTime()}
            <footer>{string.Concat(
                data.Notes.Prepend(_file.Summary).Select(note => $"<p>{Escape(note)}</p>")
            )}<p>Made with FlowGen. Components are taken to fail independently.</p></footer>
            </body>
            </html>

            """;
    }

    // Enough digits that the nines don't round up to 100%.
    private static string Percent(LevelResult level)
    {
        int decimals =
            level.Unreliability > 0 ? Math.Clamp(-(int)Math.Floor(Math.Log10(level.Unreliability)), 1, 13) : 0;
        if (level.Unreliability is > 0 and < 1e-13)
        {
            return "above 99.99999999999%";
        }

        return level.Reliability is > 0 and < 0.001
            ? Number(level.Reliability, 3)
            : (100 * level.Reliability).ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture) + "%";
    }

    private static string WithError(double value, double? error) =>
        Number(value) + (error is > 0 and double known ? $" ± {Number(known, 2)}" : "");

    private string Node(string id) => Escape(_file.Labels.GetValueOrDefault(id, id));

    private string Sentence()
    {
        LevelResult level = data.Answer;
        string route =
            (_network.Source is null ? "" : $" from <b>{Node(_network.Source)}</b>")
            + (_network.Sink is null ? "" : $" to <b>{Node(_network.Sink)}</b>");
        string basis =
            level.Estimate is Estimate estimate
                ? $"an estimate, with a standard error of {Number(estimate.StandardError, 2)}"
            : level.UnreliabilityBounds is Interval bounds
                ? $"between the guaranteed bounds {Number(bounds.Low, 6)} and {Number(bounds.High, 6)}"
            : "exact";
        return $"The network carries at least <b>{Amount(data.Demand)}</b>{route} with probability <b>{Percent(level)}</b>. "
            + $"It falls short with probability <b>{Number(level.Unreliability)}</b> ({basis}).";
    }

    private string Context() =>
        $"With everything working it carries {Amount(_file.ToFileUnits(_network.MaxFlow()))}."
        + (
            Means.Of(_file, data.Demand, data.Curve.Distribution) is Means means
                ? $" On average it carries {Number(means.Flow)}, and leaves {Number(means.Unserved)} of the demand unserved."
                : ""
        )
        + (
            data.Importance.Ranking[0] is { Improvement: > 0 } first
                ? $" Making <b>{Escape(first.Component.Name)}</b> perfect would prevent the most failures: {Number(100 * first.FussellVesely, 3)}% of them."
                : ""
        );

    private string Drawing() =>
        _network.IsCutSystem
            ? ""
            : "<h2>The network</h2>\n"
                + (
                    _network.Components.Length > NetworkDrawing.LinkLimit
                        ? Invariant(
                            $"<p>It is not drawn, since it has more than {NetworkDrawing.LinkLimit:N0} components.</p>"
                        )
                        : $"""
                            <div class="scroll">{new NetworkDrawing(data).Draw()}</div>
                            <p class="hint"><span class="key source"></span> {(
                                _network.Source is null ? "supply" : "source"
                            )} &nbsp; <span class="key sink"></span> {(
                                _network.Sink is null ? "demand" : "sink"
                            )} &nbsp;
                            <span class="key scale" style="background:linear-gradient(to right, {NetworkDrawing.Gradient})"></span> from no gain to the most, if the component were perfect</p>
                            """
                );

    private string Curve() =>
        data.Curve.Levels.IsEmpty
            ? ""
            : "<h2>Reliability against demand</h2>\n"
                + $"<div class=\"plots\">{Charts.Reliability(_file, data.Curve.Levels)}{Charts.Unreliability(_file, data.Curve.Levels)}</div>\n"
                + LongTable(
                    ["Demand", "Reliability", data.Curve.IsExact ? "Unreliability" : "Unreliability (not exact)"],
                    data.Curve.Levels.Select(level =>
                        new[]
                        {
                            Amount(_file.ToFileUnits(level.Demand)),
                            Number(level.Reliability, 8),
                            WithError(level.Unreliability, level.Estimate?.StandardError),
                        }
                    )
                );

    private string Ranking()
    {
        string Where(Component component)
        {
            if (component.From is null)
            {
                return component.Node is null
                    ? ""
                    : $"{(component.Kind == ComponentKind.Supply ? "supply at" : "node")} {Node(component.Node)}";
            }

            return $"{Node(component.From)}&nbsp;{(component.Kind == ComponentKind.Arc ? "→" : "–")}&nbsp;{Node(component.To!)}";
        }
        return "<h2>What to fix first</h2>\n"
            + LongTable(
                ["Component", "Where", "Improvement", "Failures prevented", "Birnbaum", "Risk if down"],
                data.Importance.Ranking.Select(entry =>
                    new[]
                    {
                        Escape(entry.Component.Name),
                        Where(entry.Component),
                        WithError(entry.Improvement, entry.ImprovementError),
                        Number(100 * entry.FussellVesely, 3) + "%",
                        WithError(entry.Birnbaum, entry.BirnbaumError),
                        "× " + Number(entry.RiskAchievementWorth, 3),
                    }
                ),
                textColumns: 2
            )
            + "<p class=\"hint\">Improvement is the reliability gained if the component were perfect, and failures prevented is that gain as a share of the unreliability (Fussell–Vesely). "
            + "Birnbaum is the probability that the component decides the outcome. Risk if down is how many times likelier a failure is with it in its lowest state (risk achievement worth).</p>";
    }

    private string Cuts() =>
        data.Cuts is not { Cuts.IsEmpty: false } found
            ? ""
            : "<h2>The likeliest failing cuts</h2>\n"
                + Table(
                    ["Cut", "Probability"],
                    found.Cuts.Select(cut =>
                        new[]
                        {
                            cut.Components.Count == 0
                                ? "the demands themselves"
                                : Escape(string.Join(", ", cut.Components.Take(12)))
                                    + (
                                        cut.Components.Count > 12
                                            ? Invariant($" and {cut.Components.Count - 12} more")
                                            : ""
                                    ),
                            Number(cut.Probability),
                        }
                    ),
                    textColumns: 1
                )
                + "<p class=\"hint\">The probability that the cut's components together carry less than the demand. Cuts can fail together, so these do not add up."
                + $"{(found.IsComplete ? "" : " There are too many cuts to try all, so these are the likeliest among the small ones and those of sampled failures.")}</p>";

    private string OverTime() =>
        data.OverTime.Count == 0
            ? ""
            : "<h2>Availability over time</h2>\n"
                + $"<div class=\"plots\">{Charts.OverTime(data.OverTime)}<p class=\"hint\">Every component starts in its top state. “Throughout” is the simulated probability that the demand is met "
                + "at all times up to then. The h-bound and the established bound are lower bounds on it.</p></div>\n"
                + LongTable(
                    ["Time", "Throughout", "h-bound", "Established bound", "At the instant"],
                    data.OverTime.Select(row =>
                        new[]
                        {
                            Number(row.Time),
                            row.Simulated is Estimate simulated
                                ? WithError(simulated.Value, simulated.StandardError)
                                : Number(double.NaN),
                            Number(row.H?.Availability ?? double.NaN),
                            Number(row.Established?.Availability ?? double.NaN),
                            Number(row.Instant?.Availability ?? double.NaN),
                        }
                    )
                );
}
