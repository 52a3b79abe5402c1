using Mono.Cecil;
using Mono.Cecil.Cil;

namespace FlowGen.Architecture.Tests;

/// <summary>Finds every type that a compiled type mentions, in its metadata, signatures, attributes and IL.</summary>
internal sealed class CompiledReferences
{
    private readonly HashSet<TypeReference> _found = [];

    /// <summary>The types mentioned. Nested types count too, and so do lambdas and iterators.</summary>
    public static IEnumerable<TypeReference> Of(TypeDefinition type)
    {
        var references = new CompiledReferences();
        references.VisitType(type);
        return references._found;
    }

    private void VisitType(TypeDefinition type)
    {
        Add(type.BaseType);
        VisitAttributes(type);
        VisitTypeParameters(type);
        AddAll(type.Interfaces.Select(implemented => implemented.InterfaceType));
        AddAll(type.Fields.Select(field => field.FieldType));

        // The types of properties and events show in their accessors.
        foreach (
            ICustomAttributeProvider member in type
                .Fields.Concat<ICustomAttributeProvider>(type.Properties)
                .Concat(type.Events)
        )
        {
            VisitAttributes(member);
        }

        foreach (MethodDefinition method in type.Methods)
        {
            VisitMethod(method);
        }

        foreach (TypeDefinition nested in type.NestedTypes)
        {
            VisitType(nested);
        }
    }

    private void VisitMethod(MethodDefinition method)
    {
        AddSignature(method);
        VisitTypeParameters(method);
        VisitAttributes(method);
        VisitAttributes(method.MethodReturnType);
        foreach (ParameterDefinition parameter in method.Parameters)
        {
            VisitAttributes(parameter);
        }

        if (!method.HasBody)
        {
            return;
        }

        AddAll(method.Body.Variables.Select(variable => variable.VariableType));
        AddAll(method.Body.ExceptionHandlers.Select(handler => handler.CatchType));
        foreach (Instruction instruction in method.Body.Instructions)
        {
            VisitOperand(instruction.Operand);
        }
    }

    private void VisitOperand(object? operand)
    {
        switch (operand)
        {
            case TypeReference type:
                Add(type);
                break;
            case FieldReference field:
                Add(field.DeclaringType);
                Add(field.FieldType);
                break;
            case MethodReference method:
                Add(method.DeclaringType);
                AddSignature(method);
                AddAll((method as GenericInstanceMethod)?.GenericArguments ?? []);
                break;
            case CallSite site:
                AddSignature(site);
                break;
        }
    }

    private void VisitTypeParameters(IGenericParameterProvider owner)
    {
        foreach (GenericParameter parameter in owner.GenericParameters)
        {
            VisitAttributes(parameter);
            AddAll(parameter.Constraints.Select(constraint => constraint.ConstraintType));
        }
    }

    private void VisitAttributes(ICustomAttributeProvider owner)
    {
        foreach (CustomAttribute attribute in owner.CustomAttributes)
        {
            Add(attribute.AttributeType);
            IEnumerable<CustomAttributeArgument> named = attribute
                .Properties.Concat(attribute.Fields)
                .Select(entry => entry.Argument);
            foreach (CustomAttributeArgument argument in attribute.ConstructorArguments.Concat(named))
            {
                VisitArgument(argument);
            }
        }
    }

    private void VisitArgument(CustomAttributeArgument argument)
    {
        Add(argument.Type);
        switch (argument.Value)
        {
            case TypeReference type:
                Add(type);
                break;
            case CustomAttributeArgument boxed:
                VisitArgument(boxed);
                break;
            case CustomAttributeArgument[] items:
                Array.ForEach(items, VisitArgument);
                break;
        }
    }

    private void AddSignature(IMethodSignature signature)
    {
        Add(signature.ReturnType);
        AddAll(signature.Parameters.Select(parameter => parameter.ParameterType));
    }

    private void AddAll(IEnumerable<TypeReference?> types)
    {
        foreach (TypeReference? type in types)
        {
            Add(type);
        }
    }

    private void Add(TypeReference? type)
    {
        switch (type)
        {
            case null or GenericParameter:
                break;
            case FunctionPointerType pointer:
                AddSignature(pointer);
                break;
            case GenericInstanceType instance:
                Add(instance.ElementType);
                AddAll(instance.GenericArguments);
                break;
            case TypeSpecification arrayOrPointer:
                Add(arrayOrPointer.ElementType);
                break;
            case { DeclaringType: TypeReference outer }:
                Add(outer);
                break;
            default:
                _found.Add(type);
                break;
        }
    }
}
