using FlowGen.Formats;

namespace FlowGen.Cli.Output;

internal static class FileUnits
{
    /// <summary>
    /// A state's capacity in the file's units. A risk carries no flow: it is 0 if struck, and 1 if clear.
    /// </summary>
    public static decimal CapacityOf(this NetworkFile file, Component component, int state) =>
        component.Kind == ComponentKind.Risk ? state : file.ToFileUnits(component.Capacities[state]);
}
