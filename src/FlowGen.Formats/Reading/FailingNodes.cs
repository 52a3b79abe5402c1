using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Lets every node but the terminals fail, if the options ask for it.</summary>
internal static class FailingNodes
{
    public static void Add(RawNetwork raw, ReadOptions options)
    {
        if (options.NodeAvailability is not decimal availability)
        {
            return;
        }

        EquatableArray<double> probabilities = Gaps.TwoStates(availability, ReadOption.NodeAvailability);
        HashSet<string> inner = raw.HasAllNodesAsSinks ? [] : [.. raw.LinkEnds.Obeying(options.CancellationToken)];
        inner.ExceptWith(raw.NamedSinks.Append(raw.Source?.Node).OfType<string>());
        inner.ExceptWith(
            raw.Components.Where(component => component.Kind == ComponentKind.Node).Select(node => node.Name)
        );
        ComponentNames.Free(raw, inner);
        raw.Components.AddRange(
            inner.Select(node => new ComponentDeclaration(ComponentKind.Node, node)
            {
                Probabilities = probabilities,
                Rating = Numbers.Unlimited,
                Locate = (_, _) => ReadOption.NodeAvailability,
            })
        );
        if (inner.Count > 0)
        {
            raw.Notes.Add($"availability {Numbers.Show(availability)} for {Text.Count(inner.Count, "inner node")}");
        }
        else if (!raw.Components.Exists(component => component.Kind == ComponentKind.Node))
        {
            raw.Warnings.Add($"{raw.File}: Every node is a terminal, so {ReadOption.NodeAvailability} is not used.");
        }
    }
}
