namespace FlowGen.Processes;

/// <summary>Components with the same transitions and mean times. Most networks have a few such groups.</summary>
internal sealed class ProcessGroup(Component[] components)
{
    public Component[] Components => components;

    /// <summary>The process as if its holding times were exponential, which leaves the steady state as it is.</summary>
    public MarkovChain Chain => field ??= MarkovChain.Of(components[0].RequiredProcess(), components[0].StateCount);

    /// <summary>Groups the components that can change state and have a process.</summary>
    public static ProcessGroup[] Of(Network network) => network.Derived(Find);

    private static ProcessGroup[] Find(Network network)
    {
        // Components often share one process, whose rates may be many.
        Dictionary<ComponentProcess, string> spelled = [];
        string Spell(ComponentProcess process)
        {
            if (!spelled.TryGetValue(process, out string? spelling))
            {
                spelling = $"{process.Kind} {string.Join(' ', process.Rates.Select(BitConverter.DoubleToUInt64Bits))}";
                spelled.Add(process, spelling);
            }

            return spelling;
        }

        return
        [
            .. network
                .Components.Where(component => component.StateCount > 1 && component.Process is not null)
                .GroupBy(component => (component.StateCount, Spell(component.Process!)))
                .Select(alike => new ProcessGroup([.. alike])),
        ];
    }
}
