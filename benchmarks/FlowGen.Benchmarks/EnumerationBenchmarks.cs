namespace FlowGen.Benchmarks;

/// <summary>
/// Generated code against the plain enumeration of Abrahamsen's section 3.7.1, on the thesis's 11 components.
/// </summary>
public class EnumerationBenchmarks
{
    private readonly double[] _probabilities = [.. Abrahamsen11.Network.Probabilities];
    private readonly double[] _atLeast = new double[Abrahamsen11.MaxFlow + 1];
    private readonly int[] _sums = new int[Abrahamsen11.MinimalCuts.Count];
    private readonly int[][] _cutsOf =
    [
        .. Abrahamsen11.Network.Components.Select(component =>
            Abrahamsen11
                .MinimalCuts.Index()
                .Where(cut => cut.Item.Contains(component))
                .Select(cut => cut.Index)
                .ToArray()
        ),
    ];

    [GlobalSetup]
    public void CheckThatBothAgree()
    {
        if (Math.Abs(PlainEnumeration() - Abrahamsen11.Reliability(3)) > 1e-9)
        {
            throw new InvalidOperationException("The two methods disagree.");
        }
    }

    [Benchmark]
    public double PlainEnumeration()
    {
        Array.Clear(_atLeast);
        Visit(0, 1);
        return _atLeast[3];
    }

    [Benchmark(Baseline = true)]
    public void Generated() => Abrahamsen11.FlowDistribution(_probabilities, _atLeast);

    private void Visit(int component, double product)
    {
        if (component == _cutsOf.Length)
        {
            for (int level = _sums.Min(); level >= 0; level--)
            {
                _atLeast[level] += product;
            }

            return;
        }

        const int States = 4;
        for (int state = 0; state < States; state++)
        {
            Visit(component + 1, product * _probabilities[(States * component) + state]);
            foreach (int cut in _cutsOf[component])
            {
                _sums[cut] += state + 1 < States ? 1 : -state;
            }
        }
    }
}
