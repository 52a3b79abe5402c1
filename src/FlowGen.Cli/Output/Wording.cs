using System.Text.RegularExpressions;
using FlowGen.Formats;
using FlowGen.Formats.Reading;

namespace FlowGen.Cli.Output;

/// <summary>
/// Speaks of a file's nodes, components and flows as its author would. JSON and CSV keep the ids and bare numbers.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="unitName">The unit of flow, should the file name none.</param>
internal sealed partial class Wording(NetworkFile file, string? unitName = null)
{
    public FlowUnitName Unit { get; } = new(file.UnitName ?? unitName);

    private HashSet<string> SharedLabels => field ??= Repeated(file.Labels.Values);

    private string[] ComponentNames => field ??= NameComponents();

    /// <summary>A node's label, with its id if that alone tells it from another.</summary>
    public string NodeText(string id)
    {
        if (!file.Labels.TryGetValue(id, out string? label) || string.IsNullOrWhiteSpace(label))
        {
            return id;
        }

        return SharedLabels.Contains(label) ? $"{label} ({id})" : label;
    }

    /// <summary>A component's name, or where it is if the file gave it none.</summary>
    public string NameText(Component component) => ComponentNames[component.Index];

    /// <summary>Whether a link has a name that says more than its ends do.</summary>
    public bool IsNamed(Component link)
    {
        // Graph tools number their edges, and such a number says less than labels do.
        bool hasLabelledEnds = file.Labels.ContainsKey(link.From!) && file.Labels.ContainsKey(link.To!);
        bool isOnlyNumbered = hasLabelledEnds && SerialNumber().IsMatch(link.Name);
        return !isOnlyNumbered && !file.HasMadeUpName(link.Name);
    }

    /// <summary>A link's ends.</summary>
    public string EndsText(Component link)
    {
        string line = link.Kind == ComponentKind.Arc ? "→" : "–";
        return $"{NodeText(link.From!)} {line} {NodeText(link.To!)}";
    }

    public Styled? Node(string? id) => id is null ? null : new Worded(id, () => NodeText(id));

    public Styled Name(Component component) => new Worded(component.Name, () => NameText(component));

    public Styled Names(IEnumerable<Component> components) =>
        new Worded(components.Select(component => component.Name), () => Cells.Join(components.Select(NameText)));

    /// <summary>A demand or capacity in the file's units.</summary>
    public Styled Amount(decimal amount) => new Worded(amount, () => Unit.Text(amount));

    /// <summary>A flow of the network.</summary>
    public Styled Flow(long flow) => Amount(file.ToFileUnits(flow));

    /// <summary>A state's capacity. A risk carries no flow: it is 0 if struck, and 1 if clear.</summary>
    public Styled Capacity(Component component, int state) =>
        component.Kind == ComponentKind.Risk
            ? new Worded((decimal)state, () => state == 0 ? "struck" : "clear")
            : Flow(component.Capacities[state]);

    /// <summary>A mean flow in the file's units, with the digits that its range settles if it has one.</summary>
    public Styled? Mean(double? amount, Interval? range = null) =>
        amount is double known ? new Worded(known, () => Unit.Text(known, range, Answer.DefaultDigits)) : null;

    /// <summary>Guaranteed bounds on a mean flow in the file's units.</summary>
    public Styled? Bounds(Interval? bounds) =>
        bounds is Interval known ? new Worded(known, () => Unit.Text(known)) : null;

    private static HashSet<string> Repeated(IEnumerable<string> texts)
    {
        HashSet<string> seen = [];
        return [.. texts.Where(text => !seen.Add(text))];
    }

    // Parallel links have the same ends, so those keep their names beside them.
    private string[] NameComponents()
    {
        string[] texts = [.. file.Network.Components.Select(Describe)];
        HashSet<string> repeated = Repeated(texts);
        foreach (Component component in file.Network.Components)
        {
            string text = texts[component.Index];
            if (repeated.Contains(text) && text != component.Name)
            {
                texts[component.Index] = $"{text} ({component.Name})";
            }
        }

        return texts;
    }

    private string Describe(Component component) =>
        component.Kind switch
        {
            ComponentKind.Node => NodeText(component.Node!),
            ComponentKind.Arc or ComponentKind.Edge when !IsNamed(component) => EndsText(component),
            _ => component.Name,
        };

    [GeneratedRegex("^e?[0-9]+'*$")]
    private static partial Regex SerialNumber();
}
