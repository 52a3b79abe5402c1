using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Formats;
using FlowGen.Formats.Reading;
using FlowGen.Model;
using FlowGen.Studies;

namespace FlowGen.Cli.Running;

/// <summary>A result, with its demand in the file's units.</summary>
internal readonly record struct AtDemand<T>(decimal Demand, T Result);

/// <summary>The demands on the command line, which are in the file's units. None stands for every level.</summary>
internal sealed class AskedDemands(Amount[]? given, Terminal terminal)
{
    private decimal[]? _ascending;
    private bool _hasNoted;

    public static ScaledDemand Scale(NetworkFile file, decimal demand) => new(demand, file.ToFlow(demand), file.Unit);

    /// <summary>The demands as flows of the file's network; null for every level.</summary>
    public long[]? Flows(NetworkFile file)
    {
        NoteIfPartial(file);
        return Ascending(file)?.Select(file.ToFlow).ToArray();
    }

    /// <summary>Pairs results with their demands as the user wrote them, or with the levels.</summary>
    public AtDemand<T>[] Pair<T>(NetworkFile file, IEnumerable<T> results, Func<T, long> flowOf)
    {
        if (Ascending(file) is not decimal[] asked)
        {
            return [.. results.Select(result => new AtDemand<T>(file.ToFileUnits(flowOf(result)), result))];
        }

        return [.. asked.Join(results, file.ToFlow, flowOf, (demand, result) => new AtDemand<T>(demand, result))];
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
        Ascending(file) switch
        {
            null => null,
            [decimal demand] => Scale(file, demand),
            _ => throw new UsageException("This command takes one --demand."),
        };

    /// <summary>What a demand below the sum of the file's means; null if none was asked for.</summary>
    public string? NoteOnPartial(NetworkFile file)
    {
        if (Ascending(file) is not [decimal least, ..] || least >= SumOfDemands(file))
        {
            return null;
        }

        var unit = new FlowUnitName(file.UnitName);
        return $"The file's demands sum to {unit.Text(SumOfDemands(file))}. A demand of {unit.Text(least)} is the "
            + "total delivered, to whichever nodes: their demands are not scaled down. For a lower load at every node, "
            + "use 'flowgen adequacy --load'.";
    }

    private static decimal SumOfDemands(NetworkFile file) =>
        file.ToFileUnits(file.Network.Demands.Sum(demand => demand.Amount));

    private decimal[]? Ascending(NetworkFile file) =>
        _ascending ??= given?.Select(demand => InFileUnit(demand, file)).Distinct().Order().ToArray();

    private decimal InFileUnit(Amount demand, NetworkFile file)
    {
        if (demand.Unit.Length == 0)
        {
            return demand.Number;
        }

        string own = file.UnitName is null ? "names no unit" : $"is in {Text.Quote(file.UnitName)}";
        decimal converted = CapacityUnit.InFileUnit(demand.Number, demand.Unit, file.UnitName)
            ?? throw new UsageException(
                $"--demand is in {Text.Quote(demand.Unit)}, but the file {own}. Give it as a plain number."
            );
        if (file.UnitName is null)
        {
            terminal.Warn($"The file names no unit, so the demand is taken as {Numbers.Show(converted)}.");
        }

        return converted;
    }

    private void NoteIfPartial(NetworkFile file)
    {
        if (!_hasNoted && NoteOnPartial(file) is string note)
        {
            terminal.Note(Text.Printable(note));
            _hasNoted = true;
        }
    }
}
