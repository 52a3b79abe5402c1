using FlowGen.Execution;

namespace FlowGen.Studies;

/// <summary>The parts that come on top of an answer, and may not hold it up or take it down.</summary>
internal static class OptionalPart
{
    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(10);

    /// <summary>The options for such a part: this fraction of the time that is left, and at most 10 s.</summary>
    public static AnalysisOptions Briefly(Budget budget, double fraction)
    {
        AnalysisOptions share = budget.Share(fraction);
        return share.TimeLimit < s_patience ? share : share with { TimeLimit = s_patience };
    }

    /// <summary>Null, with a note, if the part is past a limit or was interrupted.</summary>
    public static T? Try<T>(Func<T> compute, string what, Action<string> note)
    {
        try
        {
            return compute();
        }
        catch (LimitExceededException exception)
        {
            note($"The {what} is left out. {exception.Limit}");
        }
        catch (OperationCanceledException)
        {
            note($"The {what} is left out. Interrupted.");
        }

        return default;
    }

    /// <summary>The same, for a part that is only optional while there is another answer to give.</summary>
    public static T? TryIf<T>(bool isOptional, Func<T> compute, string what, Action<string> note) =>
        isOptional ? Try(compute, what, note) : compute();
}
