using OxyPlot;

namespace FlowGen.Cli.Report.Drawing;

/// <summary>The colours of a drawing: components by their importance, and the worst risks each in its own.</summary>
internal sealed class Colouring
{
    private const int Shades = 100;
    private const int GradientSteps = 4;
    private const string OtherRisks = "#c9ced6";

    private static readonly string[] s_riskColours = ["#8b5cf6", "#0fb5ae", "#ec4899", "#84b818"];

    private static readonly OxyPalette s_palette = OxyPalette.Interpolate(
        Shades + 1,
        OxyColor.Parse("#98a2b3"),
        OxyColor.Parse("#f0a030"),
        OxyColor.Parse("#a50f15")
    );

    private readonly Dictionary<Component, ComponentImportance> _importance;
    private readonly Dictionary<int, int> _rankOfRisk;
    private readonly double _largest;

    public Colouring(ImportanceResult importance)
    {
        _importance = importance.Ranking.ToDictionary(entry => entry.Component);
        _largest = importance.Ranking.Max(entry => entry.Improvement);
        Risks = [.. importance.Ranking.Select(entry => entry.Component).Where(c => c.Kind == ComponentKind.Risk)];
        _rankOfRisk = Risks.Index().ToDictionary(risk => risk.Item.Index, risk => risk.Index);
    }

    /// <summary>The colours from no gain to the most, as CSS.</summary>
    public static string Gradient =>
        string.Join(", ", Enumerable.Range(0, GradientSteps + 1).Select(step => Shade((double)step / GradientSteps)));

    /// <summary>The risks, the most important first.</summary>
    public Component[] Risks { get; }

    public static string OfRisk(int rank) => s_riskColours.ElementAtOrDefault(rank) ?? OtherRisks;

    public ComponentImportance ImportanceOf(Component component) => _importance[component];

    /// <summary>From 0 to 1. The square root keeps middling components visible beside the few that dominate.</summary>
    public double Weight(Component component) =>
        _largest > 0 ? Math.Sqrt(Math.Max(0, _importance[component].Improvement) / _largest) : 0;

    public string Of(Component component) => Shade(Weight(component));

    /// <summary>The positions of a component's risks in <see cref="Risks"/>, ascending.</summary>
    public int[] RiskRanks(Component member) => [.. member.Risks.Select(risk => _rankOfRisk[risk]).Order()];

    private static string Shade(double weight) => Html.Colour(s_palette.Colors[(int)(Shades * weight)]);
}
