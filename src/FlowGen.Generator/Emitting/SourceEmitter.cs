using FlowGen.Generator.Members;
using FlowGen.Generator.Parsing;

namespace FlowGen.Generator.Emitting;

/// <summary>Lays out the file that users' code binds against. It needs no diagram, so it is quick to write.</summary>
internal static class SourceEmitter
{
    public static string Emit(NetworkSpec spec, Network network, CancellationToken cancellationToken)
    {
        TypeSpec type = spec.Type;
        CodeWriter code = GeneratedFile.Begin(cancellationToken);
        code.Disable(
            "CS3001, CS3002, CS3003, CS3005, CS3008",
            "Neither FlowGen nor a component's name need be CLS-compliant."
        );
        if (type.HasBaseClass)
        {
            code.Disable("CS0108, CS0114", "A base class may have members of the same names.");
        }

        // A derived network declares the interface again, or it would answer for its base.
        string bases = type.InterfaceMembers.Count == 0 ? "" : $" : {Qualified.Interface}";
        GeneratedFile.OpenUsersType(code, type, Descriptions.Of(network), bases);
        MembersEmitter.Emit(code, spec, network);
        new NamedAccessEmitter(code, type, network).Emit();
        GeneratedFile.CloseUsersType(code, type);
        ModelEmitter.Emit(code, spec, network);
        return code.ToString();
    }
}
