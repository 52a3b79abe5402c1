using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Mono.Cecil;

namespace FlowGen.Architecture.Tests;

/// <summary>A top-level type, and its part of the project: its folder, or its file if that lies in none.</summary>
internal sealed record SourceType(string Name, string Part);

internal sealed record Dependency(SourceType User, SourceType Used)
{
    public override string ToString() => $"{User.Name} ({User.Part}) uses {Used.Name} ({Used.Part})";
}

/// <summary>Which of a project's types use which. The assembly tells that, and the source their folders.</summary>
internal sealed class Project
{
    private readonly List<(SourceType Type, MemberDeclarationSyntax Syntax)> _declarations = [];
    private readonly HashSet<Dependency> _dependencies = [];

    /// <param name="assembly">The compiled project.</param>
    /// <param name="sources">Its source files, with paths from the project's folder.</param>
    public Project(byte[] assembly, IEnumerable<SyntaxTree> sources)
    {
        foreach (SyntaxTree source in sources)
        {
            AddDeclarations(source);
        }

        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var module = ModuleDefinition.ReadModule(
            new MemoryStream(assembly),
            new ReaderParameters { AssemblyResolver = resolver }
        );

        // A partial type may have several parts.
        ILookup<string, SourceType> byName = _declarations
            .Select(entry => entry.Type)
            .Distinct()
            .ToLookup(type => type.Name);
        foreach (TypeDefinition type in module.Types)
        {
            Add(byName[NameOf(type)], CompiledReferences.Of(type).SelectMany(used => byName[NameOf(used)]));
        }

        ILookup<string, SourceType> byConstant = module
            .Types.SelectMany(type => ConstantsOf(type).Select(constant => (Constant: constant, Owner: NameOf(type))))
            .SelectMany(entry => byName[entry.Owner], (entry, owner) => (entry.Constant, Owner: owner))
            .ToLookup(entry => entry.Constant, entry => entry.Owner);
        AddConstants(byConstant);
    }

    public IEnumerable<string> Parts => _declarations.Select(entry => entry.Type.Part).Distinct();

    public IReadOnlyCollection<Dependency> Dependencies => _dependencies;

    /// <summary>Reads a project of this repository, as it was built for the tests.</summary>
    public static Project Load(string name, string assembly)
    {
        string root = Repository.PathOf("src", name);
        IEnumerable<SyntaxTree> sources = Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path))
            .Where(path => PartOf(path) is not ("bin" or "obj"))
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(root, path)), path: path));
        return new Project(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, assembly)), sources);
    }

    /// <summary>The dependencies within a part from which a chain of others leads back.</summary>
    public IEnumerable<Dependency> CyclesIn(string part)
    {
        Dependency[] inside = [.. _dependencies.Where(use => use.User.Part == part && use.Used.Part == part)];
        ILookup<SourceType, SourceType> usedBy = inside.ToLookup(use => use.User, use => use.Used);
        return inside.Where(use => ReachedFrom(use.Used, usedBy).Contains(use.User));
    }

    private static HashSet<SourceType> ReachedFrom(SourceType start, ILookup<SourceType, SourceType> usedBy)
    {
        HashSet<SourceType> reached = [start];
        Stack<SourceType> waiting = new(reached);
        while (waiting.TryPop(out SourceType? type))
        {
            foreach (SourceType next in usedBy[type].Where(reached.Add))
            {
                waiting.Push(next);
            }
        }

        return reached;
    }

    private static string PartOf(string path) => path.Split('/', '\\')[0];

    // The compiler puts a hash before the name of a file-local type.
    private static string NameOf(TypeReference type) =>
        $"{type.Namespace}.{Regex.Replace(type.Name, @"^<\w*>F[0-9A-F]+__", "")}".TrimStart('.');

    private static string? NameOf(MemberDeclarationSyntax declaration) =>
        declaration switch
        {
            TypeDeclarationSyntax type => WithArity(type.Identifier, type.Arity),
            DelegateDeclarationSyntax type => WithArity(type.Identifier, type.Arity),
            EnumDeclarationSyntax type => type.Identifier.ValueText,
            GlobalStatementSyntax => "Program",
            _ => null,
        };

    private static string WithArity(SyntaxToken name, int arity) =>
        arity == 0 ? name.ValueText : Invariant($"{name.ValueText}`{arity}");

    private static IEnumerable<string> ConstantsOf(TypeDefinition type) =>
        type
            .Fields.Where(field => field.IsLiteral && !field.IsPrivate)
            .Select(field => $"{type.Name}.{field.Name}")
            .Concat(type.NestedTypes.SelectMany(ConstantsOf));

    private void AddDeclarations(SyntaxTree source)
    {
        IEnumerable<MemberDeclarationSyntax> topLevel = source
            .GetRoot()
            .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
            .OfType<MemberDeclarationSyntax>();
        foreach (MemberDeclarationSyntax declaration in topLevel)
        {
            if (NameOf(declaration) is string name)
            {
                string prefix = declaration.Parent is BaseNamespaceDeclarationSyntax space ? $"{space.Name}." : "";
                _declarations.Add((new SourceType(prefix + name, PartOf(source.FilePath)), declaration));
            }
        }
    }

    // The compiler copies a constant's value and leaves no trace of its owner, so only the source shows these.
    private void AddConstants(ILookup<string, SourceType> byConstant)
    {
        foreach ((SourceType user, MemberDeclarationSyntax syntax) in _declarations)
        {
            IEnumerable<string> accessed = syntax
                .DescendantNodes()
                .OfType<MemberAccessExpressionSyntax>()
                .Select(access => $"{access.Expression.GetLastToken().ValueText}.{access.Name}");
            Add([user], accessed.SelectMany(name => byConstant[name]));
        }
    }

    private void Add(IEnumerable<SourceType> users, IEnumerable<SourceType> used)
    {
        foreach (SourceType user in users)
        {
            _dependencies.UnionWith(used.Where(other => other != user).Select(other => new Dependency(user, other)));
        }
    }
}
