namespace FlowGen.Formats.Tables;

/// <summary>The ways in which columns give a component's probabilities, whatever the kind of component.</summary>
internal static class ProbabilityParts
{
    public static readonly Part Availability = new("availability", Content.Probabilities)
    {
        Keys = ["availability", "avail", "reliability", "linkavailability"],
    };

    public static readonly Part Failure = new("failure", Content.Probabilities)
    {
        Aliases = ["failureprobability", "unavailability"],
        Keys =
        [
            "failureprobability",
            "failureprob",
            "probabilityoffailure",
            "pfail",
            "pfailure",
            "unavailability",
            "unreliability",
            "forcedoutagerate",
        ],
    };

    public static readonly Part Mttf = new("mttf", Content.Amounts) { Keys = ["mttf", "mtbf", "meantimetofailure"] };

    public static readonly Part Mttr = new("mttr", Content.Amounts) { Keys = ["mttr", "meantimetorepair"] };

    public static readonly Part Probabilities = new("probabilities", Content.Probabilities)
    {
        HoldsLists = true,
        Keys = ["probabilities", "stateprobabilities"],
    };

    // Each way, with the parts that it takes.
    private static readonly Part[][] s_ways =
    [
        [Availability],
        [Failure],
        [Mttf, Mttr],
        [Probabilities],
    ];

    public static IEnumerable<Part> All => s_ways.SelectMany(way => way);

    /// <summary>Finds these parts, and returns the columns p0, p1, …. Choosing one way rules the others out.</summary>
    public static int[] Find(ColumnFinder finder, ColumnChoices choices)
    {
        Part[][] chosen = Array.FindAll(s_ways, way => way.Any(choices.Names));
        bool isOpen = chosen.Length == 0;
        foreach (Part part in isOpen ? All : chosen.SelectMany(way => way))
        {
            finder.Find(part);
        }

        return isOpen ? finder.FindStates() : [];
    }
}
