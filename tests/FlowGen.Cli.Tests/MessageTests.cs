using System.Reflection;
using FlowGen.Cli.Flags;
using FlowGen.Formats;
using FlowGen.Model;

namespace FlowGen.Cli.Tests;

public class MessageTests
{
    [Fact]
    public void Every_option_that_a_message_can_name_has_a_flag_that_exists()
    {
        IEnumerable<OptionName> options = new[] { typeof(OptionName), typeof(ReadOption) }
            .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.Static))
            .Select(field => field.GetValue(null))
            .OfType<OptionName>();
        HashSet<string> flags = [.. App.Commands.SelectMany(command => command.Options, (_, option) => option.Name)];

        Assert.NotEmpty(options);
        Assert.All(options, option =>
        {
            string[] words = FlagNames.Translate(option).Split(' ');
            string[] named = [.. words.Where(word => word.StartsWith("--", StringComparison.Ordinal))];
            Assert.NotEmpty(named);
            Assert.Subset(flags, named.ToHashSet());
        });
    }

    [Fact]
    public void Options_are_translated_by_structure_and_names_that_look_like_them_stay()
    {
        string name = "ReadOptions.Sheet";
        Message advice = $"Use {ReadOption.Sheet} or {ReadOption.Column("from")}.";
        Message message = $"'{name}' has {1500.5:N1}. {advice}";

        Assert.Equal(
            """'ReadOptions.Sheet' has 1,500.5. Use ReadOptions.Sheet or ReadOptions.Columns["from"] = "NAME".""",
            message.ToString()
        );
        Assert.Equal(
            "'ReadOptions.Sheet' has 1,500.5. Use --sheet or --column from=NAME.",
            FlagNames.Translate(message)
        );
    }

    [Fact]
    public void The_library_speaks_of_options_and_the_tool_of_flags()
    {
        string name = OptionName.GiveProcess.InCode;
        Network network = new NetworkBuilder().Source("s").Sink("t").Edge(name, "s", "t", [0.1, 0.9]).Build();

        var exception = Assert.Throws<ArgumentException>(() => AvailabilityStudy.Run(network, times: [1]));
        Outcome outcome = Tool.OnText(
            "availability",
            $"name,from,to\n{name},s,t\n",
            "--source=s",
            "--sink=t",
            "--time=1"
        );

        Assert.DoesNotContain("--", exception.Message, StringComparison.Ordinal);
        outcome.Fails(2, $"'{name}' has no process. Declare one, or on the command line give --process and --rate.");
    }
}
