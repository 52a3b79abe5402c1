namespace FlowGen.Formats.Tables;

/// <summary>The ways in which columns give a component's probabilities, whatever the kind of component.</summary>
internal static class ProbabilityParts
{
    public static readonly Part Availability = new("availability", Content.Probabilities)
    {
        Keys = ["availability", "avail", "reliability", "linkavailability"],
        Resembles = header =>
            header.HasWord("availability", "reliability", "uptime", "sla", "survival")
            && !header.HasWord("zone", "unit"),
    };

    public static readonly Part Failure = new("failure", Content.Probabilities)
    {
        Aliases = ["failureprobability", "unavailability", "probability"],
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
        Resembles = header =>
            IsForcedOutageRate(header)
            || header.Key is "failure" or "pf" or "pof"
            || header.HasWord("unavailability", "probability", "prob"),
    };

    public static readonly Part Mttf = new("mttf", Content.Amounts)
    {
        Aliases = ["mtbf"],
        Keys = ["mttf", "mtbf", "meantimetofailure"],
        Resembles = header =>
            (header.HasWord("mttf", "mtbf") && !header.HasWord("unit", "units"))
            || header.Key == "meantimebetweenfailures",
    };

    /// <summary>The time that an outage lasts, whichever column says how often there is one.</summary>
    public static readonly Part Mttr = new("mttr", Content.Amounts)
    {
        Aliases = ["duration", "repair", "repairtime"],
        Keys = ["mttr", "meantimetorepair"],
    };

    public static readonly Part Probabilities = new("probabilities", Content.Probabilities)
    {
        HoldsLists = true,
        Keys = ["probabilities", "stateprobabilities"],
    };

    /// <summary>Outages a year.</summary>
    public static readonly Part Rate = new("rate", Content.Amounts)
    {
        Resembles = header => CountsOutages(header) && !Frequency.IsPerLength(header),
    };

    /// <summary>Outages for each kilometre and year.</summary>
    public static readonly Part Cuts = new("cuts", Content.Amounts)
    {
        Aliases = ["cutrate"],
        Resembles = header => (CountsOutages(header) && Frequency.IsPerLength(header)) || header.Key == "cutrate",
    };

    public static readonly Part Length = new("length", Content.Amounts) { Aliases = ["distance"] };

    private static readonly string[] s_durations =
    [
        "duration",
        "outageduration",
        "meanduration",
        "meanoutageduration",
        "repair",
        "repairtime",
        "meanrepairtime",
        "repairduration",
        "timetorepair",
        "restorationtime",
    ];

    private static readonly string[] s_lengths =
    [
        "length",
        "lengthkm",
        "lengthm",
        "km",
        "distance",
        "distancekm",
        "dist",
        "linelength",
        "linklength",
        "miles",
    ];

    // Each way, with the parts that it takes.
    private static readonly Part[][] s_ways =
    [
        [Availability],
        [Failure],
        [Mttf, Mttr],
        [Probabilities],
        [Rate, Mttr],
        [Cuts, Length, Mttr],
    ];

    public static IEnumerable<Part> All => s_ways.SelectMany(way => way).Distinct();

    /// <summary>All but those that only a link has.</summary>
    public static IEnumerable<Part> WithoutLength => All.Where(part => part != Cuts && part != Length);

    /// <summary>Finds these parts, and returns the columns p0, p1, …. Choosing one way rules the others out.</summary>
    public static int[] Find(ColumnFinder finder, ColumnChoices choices, ReadOptions options)
    {
        Part[][] chosen = Array.FindAll(s_ways, way => way.Any(choices.Names));
        Part[] allowed = [.. (chosen.Length == 0 ? All : chosen.SelectMany(way => way)).Intersect(choices.Kind.Parts)];
        foreach (Part part in allowed)
        {
            finder.Find(part);
        }

        int[] states = chosen.Length == 0 ? finder.FindStates() : [];

        // Looser headers count only where no plain one, and no option, has given the probabilities.
        bool isOpen =
            states.Length == 0 && !finder.Has(Availability) && !finder.Has(Failure) && !finder.Has(Probabilities);
        bool isLink = choices.Kind.Name == TableKind.Links;
        bool isAnswered = isLink && options.Probabilities is not null;
        if (isOpen && !isAnswered)
        {
            FindLooser(finder, allowed, isLink);
        }

        if (finder.Has(Cuts) || (options.CutRate is not null && choices.Kind.Parts.Contains(Length)))
        {
            finder.FindIfAlone(Length, header => s_lengths.Contains(header.Key));
        }

        bool needsDuration =
            finder.Has(Rate)
            || finder.Has(Length)
            || (isOpen && finder.Has(Mttf) && (!isAnswered || choices.Names(Mttf)));
        if (needsDuration)
        {
            finder.FindIfAlone(Mttr, header => s_durations.Contains(header.Key));
        }

        return states;
    }

    private static void FindLooser(ColumnFinder finder, Part[] allowed, bool isLink)
    {
        if (allowed.Contains(Failure) && !(isLink && finder.Has(Mttf)))
        {
            finder.FindIfAlone(Failure, IsForcedOutageRate);
        }

        foreach (Part part in allowed.Intersect([Rate, Cuts]))
        {
            if (!finder.Has(Failure) && !finder.Has(Mttf) && !finder.Has(Rate))
            {
                finder.FindIfAlone(part, part.Resembles!);
            }
        }
    }

    private static bool IsForcedOutageRate(Header header) => header.Key is "for" or "efor" or "eford";

    private static bool CountsOutages(Header header)
    {
        bool isPlural = header.HasWord("outages", "failures", "faults", "cuts", "breaks", "interruptions");
        bool isRate =
            header.HasWord("rate", "frequency") && header.HasWord("outage", "out", "failure", "fault", "cut", "break");
        bool isSomethingElse =
            header.HasWord("forced", "unit", "units", "time", "duration", "cost", "between") || header.SaysPercent;
        return !isSomethingElse
            && (
                isRate
                || header.Key is "lambda" or "λ" or "fit"
                || (isPlural && header.HasWord("per", "year", "yr", "annual", "km", "a"))
            );
    }
}
