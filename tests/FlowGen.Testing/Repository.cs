using FlowGen.Formats;

namespace FlowGen.Testing;

/// <summary>The checkout that the tests run in, and its sample networks.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    public static string NetworkPath(string name) => PathOf("samples", "networks", Path.ChangeExtension(name, "json"));

    public static Network Load(string name) => NetworkFile.Read(NetworkPath(name)).Network;

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "FlowGen.sln"))
            ? folder.FullName
            : FindRoot(folder.Parent ?? throw new InvalidOperationException("No checkout found."));
}
