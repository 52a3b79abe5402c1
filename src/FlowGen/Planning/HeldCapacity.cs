namespace FlowGen.Planning;

internal static class HeldCapacity
{
    /// <summary>
    /// A component's capacity in these states of the network: its lowest while a risk of it is struck.
    /// </summary>
    public static long CapacityIn(this Component component, int[] states)
    {
        foreach (int risk in component.Risks)
        {
            if (states[risk] == 0)
            {
                return component.Capacities[0];
            }
        }

        return component.Capacities[states[component.Index]];
    }
}
