using System.Text.RegularExpressions;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Cases;

/// <summary>Reads a MATPOWER case as a transport model: power takes any route, up to each branch's rating.</summary>
internal sealed partial class MatpowerReader
{
    private const int IsolatedBus = 4;

    private static readonly string[] s_linkHeaders = ["fbus", "tbus", "directed", "status", "rateA", "rateB", "rateC"];

    private readonly InputFile _file;
    private readonly MatpowerCase _case;
    private readonly RawNetwork _raw;
    private readonly DroppedRows _dropped;
    private readonly Dictionary<string, bool> _isInService = [];

    private MatpowerReader(InputFile file)
    {
        _file = file;
        _case = new MatpowerCase(file);
        _raw = new RawNetwork(file.Name, "a MATPOWER case") { UnitName = "MW" };
        _dropped = new DroppedRows(_raw, file.Name);
    }

    private HashSet<string> Linked => field ??= [.. _raw.LinkEnds];

    public static bool Recognises(InputFile file) => file.Extension == ".m" || BusMatrix().IsMatch(file.Head);

    public static RawNetwork Read(InputFile file)
    {
        var reader = new MatpowerReader(file);
        reader._raw.Warnings.AddRange(reader._case.Warnings);
        reader._raw.Notes.Add("a transport model, without voltages, angles or losses");
        reader.ReadBuses();
        reader.ReadLinks();
        reader.ReadGenerators();
        reader.ReadLoads();
        return reader._raw;
    }

    private static Cell Rating(decimal limit) =>
        new(Numbers.Show(limit == 0 ? Numbers.Unlimited : limit), IsTyped: true);

    private void ReadBuses()
    {
        List<MatrixRow> buses = _case.Required("bus");
        for (int i = 0; i < buses.Count; i++)
        {
            string id = Numbers.Show(buses[i][Bus.Number]);
            if (!_isInService.TryAdd(id, buses[i][Bus.Type] != IsolatedBus))
            {
                throw new NetworkFileException(buses[i].Place(), $"The bus {id} is listed twice.");
            }

            if (_case.BusNames.Length == buses.Count && _case.BusNames[i].Length > 0)
            {
                _raw.Labels[id] = _case.BusNames[i];
            }
        }
    }

    private string BusOf(MatrixRow row, int column)
    {
        string id = Numbers.Show(row[column]);
        return _isInService.ContainsKey(id)
            ? id
            : throw new NetworkFileException(row.Place(), $"There is no bus {id}.");
    }

    // As a table, so that another rating can be chosen like any column.
    private void ReadLinks()
    {
        var table = new Table(_raw, _file.CancellationToken) { UsualSeparator = '.' };
        table.Headers.AddRange(s_linkHeaders.Select(header => new Header(header)));
        Part[] parts = [LinkParts.From, LinkParts.To, LinkParts.Directed, CommonParts.Status, LinkParts.Capacity];
        for (int column = 0; column < parts.Length; column++)
        {
            table.Fixed[parts[column]] = column;
        }

        foreach (MatrixRow row in _case.Required("branch"))
        {
            Cell[] ratings = [Rating(row[Branch.RateA]), Rating(row[Branch.RateB]), Rating(row[Branch.RateC])];
            AddLink(
                table,
                row,
                BusOf(row, Branch.From),
                BusOf(row, Branch.To),
                isDirected: false,
                row[Branch.Status] > 0,
                ratings
            );
        }

        foreach (MatrixRow row in _case.Optional("dcline"))
        {
            AddDirectCurrentLine(table, row);
        }

        LinkTable.Read(table, _file.Options);
    }

    private void AddLink(Table table, MatrixRow row, string from, string to, bool isDirected, bool isOn, Cell[] ratings)
    {
        bool isInService = isOn && _isInService[from] && _isInService[to];
        table.Add(
            new Row([new(from), new(to), new(isDirected.ToString()), new(isInService.ToString()), .. ratings], _ =>
                row.Place()
            )
        );
    }

    private void AddDirectCurrentLine(Table table, MatrixRow row)
    {
        string from = BusOf(row, Branch.From);
        string to = BusOf(row, Branch.To);
        decimal forward = row[DirectCurrent.Most];
        decimal backward = -row[DirectCurrent.Least];
        void Add(string start, string end, decimal limit)
        {
            if (limit > 0)
            {
                AddLink(
                    table,
                    row,
                    start,
                    end,
                    isDirected: forward != backward,
                    row[DirectCurrent.Status] > 0,
                    [Rating(limit), Rating(limit), Rating(limit)]
                );
            }
        }

        Add(from, to, forward);
        if (forward == backward)
        {
            return;
        }

        Add(to, from, backward);
        if (forward > 0 && backward > 0)
        {
            _raw.Warnings.Add(
                $"{row.Place()}: The DC line has another limit each way, so it is two links that fail on their own."
            );
        }
    }

    private void ReadGenerators()
    {
        int number = 0;
        foreach (MatrixRow row in _case.Required("gen").Obeying(_file.CancellationToken))
        {
            number++;
            string name = Invariant($"g{number}");
            string bus = BusOf(row, Generator.Bus);
            if (WhyLeftOut(row, bus) is string reason)
            {
                _dropped.Add(row.Place, $"The generator {name} at bus {bus} {reason}, and is left out.");
                _raw.LeftOut.Add(name);
                continue;
            }

            _raw.Components.Add(
                new ComponentDeclaration(ComponentKind.Supply, name)
                {
                    Node = bus,
                    Rating = row[Generator.Most],
                    Locate = (_, _) => row.Place(),
                }
            );
            _raw.MadeUpNames.Add(name);
        }
    }

    private string? WhyLeftOut(MatrixRow generator, string bus)
    {
        if (generator[Generator.Status] <= 0 || !_isInService[bus])
        {
            return "is out of service";
        }

        if (generator[Generator.Most] <= 0)
        {
            bool isLoad = generator.Cells.Length >= Generator.Least && generator[Generator.Least] < 0;
            return isLoad ? "is a dispatchable load, which need not be served" : "gives no real power";
        }

        return Linked.Contains(bus) ? null : "has no branch in service";
    }

    private void ReadLoads()
    {
        var demands = new DemandList(_raw);
        foreach (
            MatrixRow row in _case.Required("bus").Obeying(_file.CancellationToken).Where(row => row[Bus.Load] != 0)
        )
        {
            string bus = BusOf(row, Bus.Number);
            decimal load = Numbers.Trim(row[Bus.Load] / _case.LoadDivisor);
            if (Linked.Contains(bus))
            {
                demands.Add(bus, load, (_, _) => row.Place());
            }
            else
            {
                _dropped.Add(
                    row.Place,
                    $"The bus {bus} has no branch in service, so its load of {Numbers.Show(load)} MW is left out."
                );
            }
        }

        demands.Finish();
        if (_case.LoadDivisor != 1)
        {
            _raw.Notes.Add("loads converted from kW, as the file says");
        }
    }

    [GeneratedRegex(@"^[ \t]*\w+\.bus[ \t]*=[ \t]*\[", RegexOptions.Multiline)]
    private static partial Regex BusMatrix();

    private static class Bus
    {
        public const int Number = 1;
        public const int Type = 2;
        public const int Load = 3;
    }

    private static class Generator
    {
        public const int Bus = 1;
        public const int Status = 8;
        public const int Most = 9;
        public const int Least = 10;
    }

    private static class Branch
    {
        public const int From = 1;
        public const int To = 2;
        public const int RateA = 6;
        public const int RateB = 7;
        public const int RateC = 8;
        public const int Status = 11;
    }

    private static class DirectCurrent
    {
        public const int Status = 3;
        public const int Least = 10;
        public const int Most = 11;
    }
}
