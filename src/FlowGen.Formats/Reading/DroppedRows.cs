using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>
/// Warns of the first few rows that are left out of a table, and counts the rest in one more warning.
/// </summary>
internal sealed class DroppedRows(RawNetwork raw, string where)
{
    private const int MostShown = 10;

    private int _count;
    private int _indexOfTheRest;

    public void Add(Func<string> place, Message reason)
    {
        _count++;
        if (_count <= MostShown)
        {
            raw.Warnings.Add($"{place()}: {reason}");
            return;
        }

        if (_count == MostShown + 1)
        {
            _indexOfTheRest = raw.Warnings.Count;
            raw.Warnings.Add("");
        }

        raw.Warnings[_indexOfTheRest] = $"{where}: {Text.Count(_count - MostShown, "more row")} dropped likewise.";
    }
}
