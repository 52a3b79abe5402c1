using FlowGen.Generator.Parsing;
using FlowGen.Model;

namespace FlowGen.Generator.Compiling;

/// <summary>
/// Makes a valid network with the components' names of an invalid one. A type with an error gets its members from it,
/// so that their uses are no errors too. They never run, since that error cannot be suppressed.
/// </summary>
internal static class StandIn
{
    public static Network For(NetworkSpec spec)
    {
        var draft = new Draft(spec.Declarations);
        string[] names =
        [
            .. draft
                .Components.Select(component => component.Name)
                .Where(name => !string.IsNullOrWhiteSpace(name))
                .Distinct()
                .DefaultIfEmpty("none"),
        ];

        var builder = new NetworkBuilder();
        Array.ForEach(names, name => builder.Component(name, 0, 1));
        return builder.Cut(names).Build();
    }
}
