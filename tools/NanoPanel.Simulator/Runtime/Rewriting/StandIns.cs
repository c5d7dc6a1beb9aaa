using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>Makes methods that throw in place of what the simulator lacks, so that a program fails only if it gets that far.</summary>
internal sealed class StandIns(ModuleDefinition module, Predicate<TypeReference> exists)
{
    private readonly TypeDefinition _holder = new("", HolderName, TypeAttributes.Abstract | TypeAttributes.Sealed);

    public static string HolderName => "<StandIns>";

    /// <summary>Replaces a method's code with a throw. The text completes "The simulator does not have".</summary>
    public static void MakeThrow(MethodDefinition method, string what)
    {
        method.Body = new MethodBody(method);
        var code = method.Body.GetILProcessor();
        code.Emit(OpCodes.Ldstr, what);
        code.Emit(OpCodes.Call, method.Module.ImportReference(typeof(Meter).GetMethod(nameof(Meter.Lacks))));
        code.Emit(OpCodes.Throw);
    }

    /// <summary>A static method that takes from the stack, and leaves on it, what the call would.</summary>
    public MethodReference For(MethodReference callee, bool isNew, string what)
    {
        if (!_holder.HasMethods)
        {
            _holder.BaseType = module.ImportReference(typeof(object));
            module.Types.Add(_holder);
        }

        var method = new MethodDefinition($"Missing{_holder.Methods.Count}", MethodAttributes.Assembly | MethodAttributes.Static, Usable(isNew ? callee.DeclaringType : callee.ReturnType));
        if (callee.HasThis && !isNew)
        {
            method.Parameters.Add(new(callee.DeclaringType.IsValueType ? module.ImportReference(typeof(nint)) : _holder.BaseType));
        }

        foreach (var parameter in callee.Parameters)
        {
            method.Parameters.Add(new(Usable(parameter.ParameterType)));
        }

        _holder.Methods.Add(method);
        MakeThrow(method, what);
        return method;
    }

    /// <summary>A missing value type that a method only passes along is an enum. A method that keeps one in a variable throws as a whole.</summary>
    private TypeReference Usable(TypeReference type) => exists(type) ? type : module.ImportReference(type.IsValueType ? typeof(int) : typeof(object));
}
