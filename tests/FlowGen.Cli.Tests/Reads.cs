using System.Text;
using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

/// <summary>Reads small files between the nodes s and t.</summary>
internal static class Reads
{
    public static readonly ReadOptions Ends = new() { Source = "s", Sink = "t" };

    public static string PathOf(string folder, string name) =>
        Repository.PathOf("tests", "FlowGen.Cli.Tests", "Files", folder, name);

    public static NetworkFile Text(string content, ReadOptions? options = null) =>
        NetworkFile.Parse(Encoding.UTF8.GetBytes(content), "net", options ?? Ends);

    public static void IsRefused(Func<object> read, string cause) =>
        Assert.Contains(cause, Assert.Throws<NetworkFileException>(read).Message, StringComparison.Ordinal);

    public static void Warns(this NetworkFile file, string text) =>
        Assert.Contains(text, string.Join('\n', file.Warnings), StringComparison.Ordinal);

    public static double Reliability(this NetworkFile file, decimal demand) =>
        file.Network.Reliability(file.ToFlow(demand));

    /// <summary>The file after <c>convert</c>, which must change nothing that a command could use.</summary>
    public static NetworkFile Converted(this NetworkFile file)
    {
        NetworkFile copy = NetworkFile.Parse(Encoding.UTF8.GetBytes(file.ToJson()), "copy");
        Assert.Equal(file.ToJson(), copy.ToJson());
        Assert.Equal((file.Unit, file.UnitName), (copy.Unit, copy.UnitName));
        return copy;
    }
}
