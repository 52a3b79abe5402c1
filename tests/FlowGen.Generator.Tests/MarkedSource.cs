using System.Globalization;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Tests;

/// <summary>Source in which the place of its one diagnostic is marked with « and ».</summary>
internal static class MarkedSource
{
    public static void AssertReports(string id, string marked, string message)
    {
        int start = marked.IndexOf('«', StringComparison.Ordinal);
        int end = marked.IndexOf('»', StringComparison.Ordinal) - 1;
        Diagnostic[] diagnostics = Harness.Diagnose(Harness.Parse(marked.Remove(end + 1, 1).Remove(start, 1)));

        Diagnostic diagnostic = Assert.Single(diagnostics);
        Assert.Equal(
            (id, start, end),
            (diagnostic.Id, diagnostic.Location.SourceSpan.Start, diagnostic.Location.SourceSpan.End)
        );
        Assert.Equal(
            id[2] switch
            {
                '0' => DiagnosticSeverity.Error,
                '1' => DiagnosticSeverity.Warning,
                _ => DiagnosticSeverity.Info,
            },
            diagnostic.Severity
        );
        Assert.Contains(message, diagnostic.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }
}
