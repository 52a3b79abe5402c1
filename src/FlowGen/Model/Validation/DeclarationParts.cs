namespace FlowGen.Model;

/// <summary>What the parts of a declaration are called.</summary>
internal static class DeclarationParts
{
    /// <summary>
    /// The part's key in JSON and, but for case, its parameter or property in C#. Null for the whole.
    /// </summary>
    public static string? Word(this DeclarationPart part) =>
        part switch
        {
            DeclarationPart.Name => "name",
            DeclarationPart.From => "from",
            DeclarationPart.To => "to",
            DeclarationPart.Node => "node",
            DeclarationPart.Probabilities => "probabilities",
            DeclarationPart.Capacities => "capacities",
            DeclarationPart.Amount => "amount",
            DeclarationPart.Names => "names",
            DeclarationPart.Component => "component",
            DeclarationPart.Rates => "rates",
            DeclarationPart.Shape => "shape",
            DeclarationPart.Probability => "probability",
            DeclarationPart.Members => "members",
            DeclarationPart.Nodes => "nodes",
            DeclarationPart.Mttf => "mttf",
            DeclarationPart.Mttr => "mttr",
            DeclarationPart.Count => "count",
            DeclarationPart.Demand => "demand",
            DeclarationPart.Reliability => "reliability",
            DeclarationPart.Network => "network",
            _ => null,
        };
}
