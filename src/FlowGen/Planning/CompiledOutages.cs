using System.Runtime.CompilerServices;
using FlowGen.Execution;
using FlowGen.Planning;

namespace FlowGen;

/// <summary>Outages of a network that is compiled already.</summary>
public static class CompiledOutages
{
    private static readonly ConditionalWeakTable<CompiledNetwork, FlowCurve> s_curves = [];

    /// <summary>
    /// The rate at which the flow falls below a demand, in the steady state of the components' processes. Its unit of
    /// time is that of their rates. Only the first call allocates.
    /// </summary>
    /// <param name="compiled">The compiled network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <exception cref="ArgumentException">
    /// A component that can change has neither a process nor mean times.
    /// </exception>
    public static double OutageFrequency(this CompiledNetwork compiled, long demand)
    {
        ArgumentNullException.ThrowIfNull(compiled);
        return s_curves.GetValue(compiled, FindCurve).At(demand).Frequency.Value;
    }

    private static FlowCurve FindCurve(CompiledNetwork compiled) =>
        FlowCurve.Of(compiled.Circuit, new SteadyState(compiled.Network, new Budget(options: null)));
}
