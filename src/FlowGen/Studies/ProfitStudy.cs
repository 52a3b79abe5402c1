using FlowGen.Execution;

namespace FlowGen.Studies;

/// <summary>The profit up to a time, exact and simulated. It has at least one of the two.</summary>
internal sealed record ProfitStudy(double? Expected, ProfitSimulation? Simulation, Renewal? Renewal)
{
    private const double ExactShare = 0.5;

    /// <summary>The parts share the time limit. With a cost of renewal, the best interval is found too.</summary>
    public static ProfitStudy Run(
        ProfitModel model,
        double time,
        double? renewalCost,
        bool simulate,
        AnalysisOptions options,
        Action<string> note
    )
    {
        var budget = new Budget(options);
        Renewal? renewal = renewalCost is double cost ? model.BestRenewal(cost, budget.Share()) : null;
        if (!simulate)
        {
            return new ProfitStudy(model.Expected(time, budget.Share()), Simulation: null, renewal);
        }

        // The exact value comes first, so that it outlasts an interrupted simulation.
        double? expected = model.Network.IsMarkov()
            ? OptionalPart.Try<double?>(
                () => model.Expected(time, budget.Share(ExactShare)),
                "exact expected profit",
                note
            )
            : null;
        ProfitSimulation? simulation = OptionalPart.TryIf(
            isOptional: expected is not null,
            () => model.Simulate(time, budget.Share()),
            "simulation",
            note
        );
        return new ProfitStudy(expected, simulation, renewal);
    }
}
