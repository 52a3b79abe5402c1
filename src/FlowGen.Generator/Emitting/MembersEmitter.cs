using FlowGen.Generator.Members;
using FlowGen.Generator.Parsing;

namespace FlowGen.Generator.Emitting;

/// <summary>Writes the members of the <see cref="MemberTable"/> into the user's type.</summary>
internal static class MembersEmitter
{
    public static void Emit(CodeWriter code, NetworkSpec spec, Network network)
    {
        TypeSpec type = spec.Type;
        var context = new MemberContext(network, type.Member, GeneratedFile.Engine(type));
        foreach (Member member in MemberTable.For(hasDesignDemand: spec.Design is not null))
        {
            Emit(code, member, context);
            foreach ((_, string alias) in type.Aliases.Where(pair => pair.Usual == member.Name))
            {
                Emit(
                    code,
                    member,
                    context with
                    {
                        NameOf = usual => usual == member.Name ? alias : type.Member(usual),
                    }
                );
            }

            if (type.InterfaceMembers.Contains((member.Name, member.Parameters.Length)))
            {
                Implement(code, member, context);
            }
        }
    }

    // Explicitly, since the public member may be a constant or have been renamed.
    private static void Implement(CodeWriter code, Member member, MemberContext context)
    {
        string parameters =
            member.Kind == MemberKind.Method ? $"({string.Join(", ", member.Parameters.Select(Declare))})" : "";
        code.Gap();
        code.MarkGenerated();
        code.Arrow($"static {member.Type} {Qualified.Interface}.{member.Name}{parameters}", member.Body(context));
    }

    private static void Emit(CodeWriter code, Member member, MemberContext context)
    {
        code.Doc(
            member.Summary(context),
            [.. member.Parameters.Select(parameter => (parameter.Name, parameter.Doc(context)))]
        );
        if (member.NeedsDesignDemand)
        {
            code.Line(context.InheritWidthOfBounds);
        }

        code.MarkGenerated(hasCode: member.Kind != MemberKind.Constant);
        string declarator = $"{member.Type} {context.NameOf(member.Name)}";
        string body = member.Body(context);
        switch (member.Kind)
        {
            case MemberKind.Constant:
                code.Line($"public const {declarator} = {body};");
                break;
            case MemberKind.Property:
                code.Arrow($"public static {declarator}", body);
                break;
            default:
                code.Arrow($"public static {declarator}({string.Join(", ", member.Parameters.Select(Declare))})", body);
                break;
        }
    }

    private static string Declare(Parameter parameter) => $"{parameter.Type.Code} {parameter.Name}";
}
