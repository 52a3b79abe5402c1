using FlowGen.Cli.Flags;
using FlowGen.Formats;
using FlowGen.Studies;

namespace FlowGen.Cli.Running;

/// <summary>A result, with its demand in the file's units.</summary>
internal readonly record struct AtDemand<T>(decimal Demand, T Result);

/// <summary>The demands on the command line, which are in the file's units. None stands for every level.</summary>
internal sealed class AskedDemands(decimal[]? given)
{
    private readonly decimal[]? _ascending = given?.Distinct().Order().ToArray();

    public static ScaledDemand Scale(NetworkFile file, decimal demand) => new(demand, file.ToFlow(demand), file.Unit);

    /// <summary>The demands as flows of the file's network; null for every level.</summary>
    public long[]? Flows(NetworkFile file) => _ascending?.Select(file.ToFlow).ToArray();

    /// <summary>Pairs results with their demands as the user wrote them, or with the levels.</summary>
    public AtDemand<T>[] Pair<T>(NetworkFile file, IEnumerable<T> results, Func<T, long> flowOf)
    {
        if (_ascending is null)
        {
            return [.. results.Select(result => new AtDemand<T>(file.ToFileUnits(flowOf(result)), result))];
        }

        return [.. _ascending.Join(results, file.ToFlow, flowOf, (demand, result) => new AtDemand<T>(demand, result))];
    }

    /// <summary>
    /// The one demand that a command needs: by default the sum of the file's; null if there is neither.
    /// </summary>
    public ScaledDemand? One(NetworkFile file) =>
        _ascending switch
        {
            [decimal demand] => Scale(file, demand),
            null when file.Network.Demands.IsEmpty => null,
            null => Scale(file, file.ToFileUnits(file.Network.Demands.Sum(demand => demand.Amount))),
            _ => throw new UsageException("This command takes one --demand."),
        };
}
