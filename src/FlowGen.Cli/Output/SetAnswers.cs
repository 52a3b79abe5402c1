namespace FlowGen.Cli.Output;

/// <summary>Answers that list sets of components.</summary>
internal static class SetAnswers
{
    public static IEnumerable<string> Names(ComponentSet set) => set.Select(component => component.Name);

    public static Answer List(string noun, ComponentSets sets, Wording words)
    {
        IEnumerable<Row> rows = sets.Select(set => new Row(("size", set.Count), (noun, words.Names(set))));
        return new Answer(("count", sets.Count)).With("sets", sets.Select(Names), rows);
    }
}
