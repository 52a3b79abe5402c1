namespace FlowGen.Generator.Members;

/// <summary>Names in full, since inside the user's type any short name may mean something else.</summary>
internal static class Qualified
{
    /// <summary>The file-local class that does the members' work.</summary>
    public const string Evaluator = "global::FlowGen.Generated.Evaluator";

    public const string Model = $"{Evaluator}.Model";
    public const string Network = $"{Evaluator}.Network";
    public const string Compiled = $"{Evaluator}.Compiled";
    public const string Interface = "global::FlowGen.IFlowNetwork";
    public const string Vectors = "global::FlowGen.CompilerServices.NamedVectors";
    public const string Plumbing = "global::FlowGen.CompilerServices.GeneratedNetwork";
}
