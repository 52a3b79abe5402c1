namespace FlowGen.Execution;

/// <summary>Kahan's summation, for millions of small terms.</summary>
internal struct CompensatedSum
{
    private double _error;

    public double Value { get; private set; }

    public void Add(double term)
    {
        term -= _error;
        double total = Value + term;
        _error = total - Value - term;
        Value = total;
    }
}
