using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Execution;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

/// <summary>The part of an answer that <c>--target</c> asks for.</summary>
internal sealed record FirmCapacityPart(Field[] Facts, bool IsExact)
{
    public static readonly Option<string> Target = Flag.Value(
        "--target",
        "p",
        "Give the firm capacity: the most that is carried with this reliability, such as 0.9999."
    );

    /// <summary>Finds it in this share of the time that is left; null without the flag.</summary>
    public static FirmCapacityPart? Find(Invocation run, NetworkFile file, double share)
    {
        if (
            run.Arguments.Number<double>(Target, "a probability above 0 and at most 1", p => p is > 0 and <= 1)
            is not double target
        )
        {
            return null;
        }

        FirmCapacityResult firm = file.Network.FirmCapacity(target, new Budget(run.OptionsNow()).Share(share));
        if (firm.Note is not null)
        {
            run.Terminal.Note(firm.Note);
        }

        var words = new Wording(file);
        var bounds = new Interval((double)file.ToFileUnits(firm.AtLeast), (double)file.ToFileUnits(firm.AtMost));
        return new FirmCapacityPart(
            [
                ("target", new Worded(target, () => Invariant($"{target}"))),
                ("firmCapacity", words.Flow(firm.Capacity)),
                ("firmCapacityBounds", firm.IsExact ? null : words.Bounds(bounds)),
            ],
            firm.IsExact
        );
    }
}
