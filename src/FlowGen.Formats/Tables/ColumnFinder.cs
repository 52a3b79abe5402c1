using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>
/// Gives a table's columns their parts: first as the format and the user say, and then by their headers. It never picks
/// among several columns that would change the answer.
/// </summary>
internal sealed class ColumnFinder
{
    private readonly Table _table;
    private readonly ColumnChoices _choices;
    private readonly Dictionary<Part, int> _found;

    public ColumnFinder(Table table, ColumnChoices choices)
    {
        _table = table;
        _choices = choices;
        _found = new(table.Fixed);
        foreach ((Part part, string name) in choices.Named)
        {
            _found[part] = TheOnly(Named(table, name), part);
        }
    }

    public IReadOnlyDictionary<Part, int> Found => _found;

    private IEnumerable<int> FreeColumns =>
        _table.Columns.Where(column => KeyAt(column).Length > 0 && !_table.Headers[column].IsNested && IsFree(column));

    /// <summary>The columns that a user's name for one fits. The exact spelling tells apart two with one key.</summary>
    public static int[] Named(Table table, string name)
    {
        int[] candidates = [.. table.Columns.Where(column => table.Headers[column].Text == name)];
        string key = Header.KeyOf(name);
        if (candidates.Length == 0)
        {
            candidates = [.. table.Columns.Where(column => table.Headers[column].Key == key)];
        }

        if (candidates.Length == 0)
        {
            candidates = [.. table.Columns.Where(column => table.Headers[column].Stem == key)];
        }

        if (candidates.Length == 0)
        {
            string[] headers = [.. table.Headers.Select(header => header.Text)];
            throw table.Error(
                $"There is no column or attribute {Text.Quote(name)}.{Spelling.Hint(name, headers)} "
                    + $"There are {Header.List(headers)}."
            );
        }

        return candidates;
    }

    public bool Has(Part part) => _found.ContainsKey(part);

    public bool HasKey(string key) => _table.Headers.Exists(header => header.Key == key);

    /// <summary>Finds a part's column by what the part itself knows.</summary>
    public void Find(Part part) =>
        FindWhere(part, column => part.HasKeyOf(_table.Headers[column]) || IsRecognised(part, column));

    /// <summary>Finds a part's column by the keys that it may have in this table.</summary>
    public void Find(Part part, IEnumerable<string> keys) => FindWhere(part, column => keys.Contains(KeyAt(column)));

    /// <summary>
    /// Finds a part's column if just one fits. Several are left for the warning about unused columns.
    /// </summary>
    public void FindIfAlone(Part part, Func<Header, bool> fits, Func<IEnumerable<Cell>, bool>? holds = null)
    {
        bool Fits(int column) => fits(_table.Headers[column]) && holds?.Invoke(CellsIn(column)) != false;

        if (_choices.Kind.Parts.Contains(part) && IsOpen(part) && FreeColumns.Where(Fits).ToArray() is [int only])
        {
            _found[part] = only;
        }
    }

    /// <summary>Finds a part's column by the first of its keys that the table has.</summary>
    public void FindFirst(Part part)
    {
        foreach (string key in part.Keys)
        {
            FindWhere(part, column => KeyAt(column) == key || _table.Headers[column].Stem == key);
        }
    }

    /// <summary>
    /// What was found, without the halves of a way to give probabilities whose other half is missing.
    /// </summary>
    public ColumnMap Finish(int[] states, ReadOptions options)
    {
        if (!Has(ProbabilityParts.Mttr) && options.RepairTime is null)
        {
            Part[] needDuration = [ProbabilityParts.Mttf, ProbabilityParts.Rate, ProbabilityParts.Cuts];
            Message advice =
                $"Name its column with {_choices.Kind.Choice(ProbabilityParts.Mttr)}, or give {ReadOption.RepairTime}.";
            Array.ForEach(needDuration, part => Forget(part, $"a repair time. {advice}"));
        }

        if (!Has(ProbabilityParts.Length))
        {
            Message advice = $"a length. Name its column with {_choices.Kind.Choice(ProbabilityParts.Length)}.";
            Forget(ProbabilityParts.Cuts, advice);
            if (IsCutRateMeantHere(states, options))
            {
                throw _table.Error($"{ReadOption.CutRate} needs {advice}");
            }
        }

        return new ColumnMap(_found, states, _choices);
    }

    /// <summary>Finds a column of names. They change no number, so the first whose values are unique will do.</summary>
    public void FindNames(Part part)
    {
        if (!IsOpen(part))
        {
            return;
        }

        foreach (string key in part.Keys)
        {
            int column = _table.Headers.FindIndex(header => header.Key == key);
            if (column >= 0 && IsFree(column) && IsUnique(column))
            {
                _found[part] = column;
                return;
            }
        }
    }

    /// <summary>The columns p0, p1, …, in the order of the states; none if there is no p0.</summary>
    public int[] FindStates()
    {
        if (!HasKey(StateKey(0)))
        {
            return [];
        }

        // Shorter keys come first, so that p10 follows p9.
        int[] columns =
        [
            .. FreeColumns
                .Where(column => IsStateKey(KeyAt(column)))
                .OrderBy(column => KeyAt(column).Length)
                .ThenBy(KeyAt, StringComparer.Ordinal),
        ];
        IEnumerable<string> expected = Enumerable.Range(0, columns.Length).Select(StateKey);
        if (!columns.Select(KeyAt).SequenceEqual(expected))
        {
            throw _table.Error($"The columns {List(columns)} must run p0, p1, … without a gap or a repeat.");
        }

        return columns;
    }

    private static string StateKey(int state) => Invariant($"p{state}");

    private static bool IsStateKey(string key) => key is ['p', _, ..] && key.Skip(1).All(char.IsAsciiDigit);

    // Links and risks both have lengths, so where there are both tables, either may say otherwise how it fails.
    private bool IsCutRateMeantHere(int[] states, ReadOptions options)
    {
        bool isFilledIn = _choices.Kind.Name == TableKind.Links && options.Probabilities is not null;
        bool hasProbabilities = isFilledIn || new ColumnMap(_found, states, _choices).GivesProbabilities;
        bool mayBeForTheOtherTable = options.Risks is not null && hasProbabilities;
        return options.CutRate is not null
            && _choices.Kind.Parts.Contains(ProbabilityParts.Length)
            && !mayBeForTheOtherTable;
    }

    private void FindWhere(Part part, Func<int, bool> matches)
    {
        if (!IsOpen(part))
        {
            return;
        }

        int[] candidates = [.. FreeColumns.Where(matches)];
        if (candidates.Length > 0)
        {
            _found[part] = TheOnly(candidates, part);
        }
    }

    private void Forget(Part part, Message lacking)
    {
        if (_found.Remove(part, out int column) && _choices.Names(part))
        {
            throw _table.Error($"The column {_table.Headers[column].Quoted} needs {lacking}");
        }
    }

    private int TheOnly(int[] candidates, Part part)
    {
        if (candidates.Length > 1)
        {
            throw _table.Error(
                $"Several columns could be '{part.Name}': {List(candidates)}. "
                    + $"Choose one with {_choices.Kind.Choice(part)}."
            );
        }

        return candidates[0];
    }

    private bool IsOpen(Part part) => !_found.ContainsKey(part) && !_choices.Settles(part);

    private bool IsFree(int column) => !_found.ContainsValue(column);

    private bool IsRecognised(Part part, int column) =>
        part.Recognises is not null && part.Recognises(_table.Headers[column], CellsIn(column));

    private bool IsUnique(int column)
    {
        HashSet<string> seen = [];
        return CellsIn(column).All(cell => cell.IsEmpty || seen.Add(cell.Text!)) && seen.Count > 0;
    }

    private IEnumerable<Cell> CellsIn(int column) => _table.CellsIn(column);

    private string KeyAt(int column) => _table.Headers[column].Key;

    private string List(IEnumerable<int> columns) => Header.List(columns.Select(column => _table.Headers[column].Text));
}
