namespace FlowGen.Importance;

/// <summary>
/// Importance from the probability of failing given each state, where the count of each may have missed some failures.
/// </summary>
/// <param name="Failing">What was counted of the unreliability.</param>
/// <param name="FailingGiven">The same given each state, laid out like the probabilities.</param>
/// <param name="MissedGiven">The most that each of those can lack.</param>
/// <param name="Missed">The most that the unreliability can lack.</param>
/// <param name="Rounding">How far rounding can have moved each of these, relatively.</param>
internal sealed record UndercountedFailures(
    double Failing,
    double[] FailingGiven,
    double[] MissedGiven,
    double Missed,
    double Rounding
)
{
    /// <summary>Whether nothing was missed, so that the measures need no bounds.</summary>
    public bool IsExact { get; init; }

    public ComponentImportance Measure(Component component)
    {
        int lowest = component.Offset;
        int top = lowest + component.TopState;
        var birnbaum = new BoundedDifference(
            FailingGiven[lowest],
            FailingGiven[top],
            MissedOfFirst: MissedGiven[lowest],
            MissedOfSecond: MissedGiven[top],
            Rounding
        );

        double belowTop = component.Probabilities.Take(component.TopState).Sum();
        double failingBelowTop = Enumerable
            .Range(0, component.TopState)
            .Sum(state => component.Probabilities[state] * FailingGiven[lowest + state]);
        var improvement = new BoundedDifference(
            failingBelowTop,
            belowTop * FailingGiven[top],
            MissedOfFirst: Math.Min(Missed, belowTop),
            MissedOfSecond: belowTop * MissedGiven[top],
            Rounding
        );

        var importance = ComponentImportance.From(
            component,
            birnbaum.Value,
            improvement.Value,
            Failing,
            FailingGiven[lowest],
            FailingGiven[top],
            component.Probabilities[0]
        );
        return IsExact ? importance : importance.Within(birnbaum, improvement);
    }
}
