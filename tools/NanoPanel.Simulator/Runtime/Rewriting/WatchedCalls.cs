using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>Makes a few public methods of NanoPanel's libraries call <see cref="DriverWatch"/> first. It runs after steps are counted, so it costs none.</summary>
internal static class WatchedCalls
{
    public static void Add(MethodDefinition method)
    {
        if (method is not { IsPublic: true, HasThis: true } || HookFor(method) is not { } name)
        {
            return;
        }

        var hook = typeof(DriverWatch).GetMethod(name)!;
        var code = method.Body.GetILProcessor();
        var first = method.Body.Instructions[0];
        code.InsertBefore(first, Instruction.Create(OpCodes.Ldarg_0));
        if (hook.GetParameters().Length > 1)
        {
            code.InsertBefore(first, Instruction.Create(OpCodes.Ldarg_1));
        }

        code.InsertBefore(first, Instruction.Create(OpCodes.Call, method.Module.ImportReference(hook)));
    }

    private static string? HookFor(MethodDefinition method) => (method.DeclaringType.FullName, method.Name) switch
    {
        ("NanoPanel.Esp32.Board", "Connect") => nameof(DriverWatch.OnConnect),
        ("NanoPanel.Panel", "TurnOn") => nameof(DriverWatch.OnTurnOn),
        ("NanoPanel.Panel", "Dispose") => nameof(DriverWatch.OnDispose),
        ("NanoPanel.Graphics.Display", "Flush") => nameof(DriverWatch.OnFlush),
        ("NanoPanel.Graphics.Canvas", "Clear") when method.Parameters.Count == 1 => nameof(DriverWatch.OnClear),
        ("NanoPanel.Graphics.Canvas", ['D', 'r', 'a', 'w', ..] or ['F', 'i', 'l', 'l', ..]) => nameof(DriverWatch.OnDraw),
        _ => null,
    };
}
