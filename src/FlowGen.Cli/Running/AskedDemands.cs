using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Formats;
using FlowGen.Model;
using FlowGen.Studies;

namespace FlowGen.Cli.Running;

/// <summary>A result, with its demand in the file's units.</summary>
internal readonly record struct AtDemand<T>(decimal Demand, T Result);

/// <summary>The demands on the command line, which are in the file's units. None stands for every level.</summary>
internal sealed class AskedDemands(decimal[]? given, Terminal terminal)
{
    private readonly decimal[]? _ascending = given?.Distinct().Order().ToArray();
    private bool _hasNoted;

    public static ScaledDemand Scale(NetworkFile file, decimal demand) => new(demand, file.ToFlow(demand), file.Unit);

    /// <summary>The demands as flows of the file's network; null for every level.</summary>
    public long[]? Flows(NetworkFile file)
    {
        NoteIfPartial(file);
        return _ascending?.Select(file.ToFlow).ToArray();
    }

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
    public ScaledDemand? One(NetworkFile file)
    {
        if (Given(file) is not ScaledDemand demand)
        {
            return file.Network.Demands.IsEmpty ? null : Scale(file, SumOfDemands(file));
        }

        NoteIfPartial(file);
        return demand;
    }

    /// <summary>The one demand of a command that ignores the file's own; null if none was given.</summary>
    public ScaledDemand? Given(NetworkFile file) =>
        _ascending switch
        {
            null => null,
            [decimal demand] => Scale(file, demand),
            _ => throw new UsageException("This command takes one --demand."),
        };

    /// <summary>What a demand below the sum of the file's means; null if none was asked for.</summary>
    public string? NoteOnPartial(NetworkFile file)
    {
        if (_ascending is not [decimal least, ..] || least >= SumOfDemands(file))
        {
            return null;
        }

        var unit = new FlowUnitName(file.UnitName);
        return $"The file's demands sum to {unit.Text(SumOfDemands(file))}. A demand of {unit.Text(least)} is the total "
            + "delivered, to whichever nodes: their demands are not scaled down. For a lower load at every node, use "
            + "'flowgen adequacy --load'.";
    }

    private static decimal SumOfDemands(NetworkFile file) =>
        file.ToFileUnits(file.Network.Demands.Sum(demand => demand.Amount));

    private void NoteIfPartial(NetworkFile file)
    {
        if (!_hasNoted && NoteOnPartial(file) is string note)
        {
            terminal.Note(Text.Printable(note));
            _hasNoted = true;
        }
    }
}
