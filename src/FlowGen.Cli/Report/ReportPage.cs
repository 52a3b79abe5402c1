using FlowGen.Cli.Flags;
using FlowGen.Cli.Report.Sections;

namespace FlowGen.Cli.Report;

/// <summary>The report as one HTML file. It has no script, and its policy lets it load nothing.</summary>
/// <remarks>Each section is empty where it has nothing to show.</remarks>
internal static class ReportPage
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    public static string Write(ReportData data)
    {
        string title = $"Reliability of {Html.Escape(data.Title)}";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>
            {StyleSheet()}</style>
            </head>
            <body>
            <h1>{title}</h1>
            {AnswerSection.Write(data)}
            {NetworkSection.Write(data)}
            {LoadSection.Write(data)}
            {WhatFails(data)}
            {CurveSection.Write(data)}
            {(data.CanMeetDemand ? TimeSection.Write(data) : "")}
            {Footer(data)}
            </body>
            </html>

            """;
    }

    private static string WhatFails(ReportData data) =>
        data.CanMeetDemand
            ? FailureSection.Write(data)
                + RankingSection.Write(data)
                + RiskSection.Write(data)
                + OutageSection.Write(data)
            : "";

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }

    private static string Footer(ReportData data)
    {
        string assumption = data.Network.HasRisks
            ? "The members of a risk fail together when it strikes. Apart from that, components and risks are taken to "
                + "fail independently."
            : "Components are taken to fail independently.";
        string summary = FlagNames.Translate(data.File.SummaryMessage);
        string[] notes = [summary, .. data.Warnings, .. data.Study.Notes, $"Made with FlowGen. {assumption}"];
        return $"<footer>{string.Concat(notes.Select(note => $"<p>{Html.Escape(note)}</p>"))}</footer>";
    }
}
