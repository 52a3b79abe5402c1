using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Makes and folds a network's variables. It counts the variables that each risk can strike, and a risk with only one
/// left becomes part of that variable, so that no sweep need carry it.
/// </summary>
internal sealed class Folder
{
    // A parallel fold takes a product for each pair of values. Past this many, a sweep that takes the two in turn does
    // better, since it merges configurations in between.
    private const int PairLimit = 1024;

    // The supplies at a node are convolved whatever their number: a sweep would repeat that for each configuration.
    // Only ratings with many digits, whose sums hardly ever coincide, reach this many products.
    private const long SupplyProductLimit = 4_000_000;

    private const int PairsPerTick = 64;

    private readonly Network _network;
    private readonly FlowWindow _window;
    private readonly Budget _budget;
    private readonly long _productLimit;
    private readonly int[] _holders;

    /// <summary>Gets ready for the components that can matter, each of which must be taken once.</summary>
    public Folder(Network network, FlowWindow window, IEnumerable<int> components, Budget budget)
    {
        _network = network;
        _window = window;
        _budget = budget;
        _productLimit = Math.Min(budget.ProductLimit, SupplyProductLimit);
        _holders = new int[network.HasRisks ? network.Components.Length : 0];
        foreach (int component in network.HasRisks ? components : [])
        {
            Count(Variable.Of(network.Components[component], window), +1);
        }
    }

    public Variable Take(int component) => Absorb(Variable.Of(_network.Components[component], _window));

    public Variable Constant(long capacity) => Variable.Constant(_window.Scale(capacity));

    /// <summary>Notes that a variable cannot affect the flow.</summary>
    public void Drop(Variable? variable) => Count(variable, -1);

    /// <summary>The least of the variables, in place of them; null if their risks don't allow that.</summary>
    public Variable? TrySeries(Variable first, Variable? middle, Variable last)
    {
        Variable? head = middle is null ? first : Variable.TrySeries(first, middle);
        if (head is null || Variable.TrySeries(head, last) is not Variable fold)
        {
            return null;
        }

        Drop(middle);
        return Replace(first, last, fold);
    }

    /// <summary>The sum of the variables, in place of them; null if that is not exact, or costs too much.</summary>
    public Variable? TryParallel(Variable left, Variable right, bool areSupplies)
    {
        long pairs = (long)left.Values.Length * right.Values.Length;
        bool isCheap = pairs <= PairLimit;
        bool isConvolution = areSupplies && left.Products + right.Products + pairs <= _productLimit;
        if (!isCheap && !isConvolution)
        {
            return null;
        }

        _budget.Tick("Simplifying", pairs / PairsPerTick);
        return Variable.TryParallel(left, right, _window.Ceiling) is Variable fold ? Replace(left, right, fold) : null;
    }

    /// <summary>The variable with the risks that it alone is left to hold.</summary>
    public Variable Absorb(Variable variable)
    {
        foreach (int risk in variable.Risks)
        {
            if (_holders[risk] == 1)
            {
                _holders[risk] = 0;
                variable = variable.Guard(_network.Components[risk]);
            }
        }

        return variable;
    }

    private Variable Replace(Variable left, Variable right, Variable fold)
    {
        Drop(left);
        Drop(right);
        Count(fold, +1);
        return Absorb(fold);
    }

    private void Count(Variable? variable, int change)
    {
        foreach (int risk in variable?.Risks ?? Variable.NoRisks)
        {
            _holders[risk] += change;
        }
    }
}
