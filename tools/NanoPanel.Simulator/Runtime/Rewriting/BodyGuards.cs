using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoPanel.Simulator.Runtime.CoreLibrary;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>Puts a whole method's code inside a <c>try</c> block. None of the added instructions costs a step.</summary>
internal static class BodyGuards
{
    /// <summary>
    /// Tells <see cref="CrashLines"/> the line that the method was on when an exception leaves it. .NET's own trace will not do: optimised
    /// code throws for a bad index or a division by zero from one shared place in each method.
    /// </summary>
    public static void ReportLine(MethodDefinition method, string file, VariableDefinition line)
    {
        Instruction[] filter =
        [
            Instruction.Create(OpCodes.Ldstr, CallTargets.NameOf(method)),
            Instruction.Create(OpCodes.Ldstr, file),
            Instruction.Create(OpCodes.Ldloc, line),
            Call(method, typeof(CrashLines), nameof(CrashLines.Record)),
            Instruction.Create(OpCodes.Ldc_I4_0),
            Instruction.Create(OpCodes.Endfilter),
        ];
        Instruction[] neverReached = [Instruction.Create(OpCodes.Pop), Instruction.Create(OpCodes.Rethrow)];
        Guard(method, new(ExceptionHandlerType.Filter) { FilterStart = filter[0], HandlerStart = neverReached[0] }, [.. filter, .. neverReached]);
    }

    /// <summary>Makes a synchronised method, such as an event's accessor, take the machine's lock. The PC's would stop the simulator if it had to wait.</summary>
    public static void Synchronize(MethodDefinition method)
    {
        Instruction[] Locking(string name) => method.HasThis
            ? [Instruction.Create(OpCodes.Ldarg_0), Call(method, typeof(NanoMonitor), name)]
            : [Instruction.Create(OpCodes.Ldtoken, method.DeclaringType), Call(method, typeof(Type), nameof(Type.GetTypeFromHandle)), Call(method, typeof(NanoMonitor), name)];

        method.IsSynchronized = false;
        Instruction[] exit = [.. Locking(nameof(NanoMonitor.Exit)), Instruction.Create(OpCodes.Endfinally)];
        Guard(method, new(ExceptionHandlerType.Finally) { HandlerStart = exit[0] }, exit);
        foreach (var instruction in Enumerable.Reverse(Locking(nameof(NanoMonitor.Enter))))
        {
            method.Body.Instructions.Insert(0, instruction);
        }
    }

    private static Instruction Call(MethodDefinition caller, Type type, string name) => Instruction.Create(OpCodes.Call, caller.Module.ImportReference(type.GetMethod(name)));

    private static void Guard(MethodDefinition method, ExceptionHandler handler, Instruction[] handlerCode)
    {
        var body = method.Body;

        // An init accessor returns void with a modifier.
        var type = method.ReturnType is IModifierType modified ? modified.ElementType : method.ReturnType;
        var result = type.MetadataType == MetadataType.Void ? null : new VariableDefinition(type);
        Instruction[] end = [.. result is null ? [] : new[] { Instruction.Create(OpCodes.Ldloc, result) }, Instruction.Create(OpCodes.Ret)];
        if (result is not null)
        {
            body.Variables.Add(result);
        }

        // A return may not stand in a try block. Each is changed in place, since branches lead to it.
        List<Instruction> code = [];
        foreach (var instruction in body.Instructions)
        {
            code.Add(instruction);
            if (instruction.OpCode == OpCodes.Ret)
            {
                (instruction.OpCode, instruction.Operand) = result is null ? (OpCodes.Nop, null) : (OpCodes.Stloc, result);
                code.Add(Instruction.Create(OpCodes.Leave, end[0]));
            }
        }

        foreach (var inner in body.ExceptionHandlers)
        {
            inner.HandlerEnd ??= handlerCode[0];
        }

        (handler.TryStart, handler.TryEnd, handler.HandlerEnd) = (code[0], handlerCode[0], end[0]);
        body.ExceptionHandlers.Add(handler);
        body.Instructions.Clear();
        foreach (var instruction in code.Concat(handlerCode).Concat(end))
        {
            body.Instructions.Add(instruction);
        }
    }
}
