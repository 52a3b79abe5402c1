using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Adds up the loads at each node. Where they are negative, the node has a supply that never fails.</summary>
internal sealed class DemandList(RawNetwork raw)
{
    private const decimal Largest = 1e18m;

    private readonly Dictionary<string, DemandDeclaration> _demands = [];

    public void Add(string node, decimal amount, Locator locate)
    {
        if (Math.Abs(amount) > Largest)
        {
            throw new NetworkFileException(locate(DeclarationPart.Amount), "The load is past the limit of 10^18.");
        }

        _demands[node] = _demands.TryGetValue(node, out DemandDeclaration? earlier)
            ? earlier with
            {
                Amount = earlier.Amount + amount,
            }
            : new DemandDeclaration(node, amount) { Locate = locate };
    }

    public void Finish()
    {
        raw.Demands.AddRange(_demands.Values.Where(demand => demand.Amount > 0));
        DemandDeclaration[] negative = [.. _demands.Values.Where(demand => demand.Amount < 0)];
        foreach (DemandDeclaration load in negative)
        {
            raw.Components.Add(
                new ComponentDeclaration(ComponentKind.Supply, $"infeed {load.Node}")
                {
                    Node = load.Node,
                    Capacities = new([-load.Amount]),
                    Probabilities = new([1]),
                    Locate = load.Locate,
                }
            );
        }

        if (negative.Length > 0)
        {
            raw.Notes.Add($"{Text.Count(negative.Length, "negative load")} taken as supply that never fails");
        }
    }
}
