using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>
/// Makes one method pay for its steps and its objects, and behave as on nanoCLR. Steps are paid ahead for each straight run of
/// instructions. A run also ends at each call, so whatever is called sees the exact time.
/// </summary>
internal sealed class MethodRewriter(MethodDefinition method, CallTargets targets, SourceLines? lines)
{
    private static readonly Dictionary<string, OpCode> s_opCodes = typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Name);

    private readonly MethodBody _body = method.Body;
    private readonly bool _isCounted = CallTargets.IsCounted(method);
    private readonly List<Instruction> _code = [];
    private readonly VariableDefinition _line = new(method.Module.ImportReference(typeof(int)));
    private Instruction? _runSteps;
    private Instruction? _runNativeCalls;

    public void Rewrite()
    {
        if (targets.FindObstacle(method) is { } obstacle)
        {
            StandIns.MakeThrow(method, obstacle);
            return;
        }

        _body.SimplifyMacros();
        var entries = JumpTargets();
        var moved = new Dictionary<Instruction, Instruction>();
        MarkLine(_body.Instructions[0]);
        StartRun(nameof(Meter.Enter));
        CountNewInstance();
        bool hasRunEnded = false;
        foreach (var instruction in _body.Instructions)
        {
            int start = _code.Count;
            MarkLine(instruction);
            if (hasRunEnded || entries.Contains(instruction))
            {
                StartRun(nameof(Meter.Step));
            }

            hasRunEnded = instruction.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta);
            Translate(instruction);
            moved[instruction] = _code[start];
        }

        Replace(moved);
        if (method.IsSynchronized && _isCounted)
        {
            BodyGuards.Synchronize(method);
        }

        if (lines is not null)
        {
            _body.Variables.Add(_line);
            _body.InitLocals = true;
            BodyGuards.ReportLine(method, lines.File, _line);
        }

        _body.OptimizeMacros();
    }

    private HashSet<Instruction> JumpTargets() =>
    [
        .. _body.Instructions.SelectMany(instruction => instruction.Operand as Instruction[] ?? (instruction.Operand is Instruction one ? [one] : [])),
        .. _body.ExceptionHandlers.SelectMany(handler => new[] { handler.HandlerStart, handler.FilterStart }).OfType<Instruction>(),
    ];

    private void MarkLine(Instruction instruction)
    {
        if (lines is not null && lines.Starts.TryGetValue(instruction.Offset, out int line))
        {
            _code.Add(Instruction.Create(OpCodes.Ldc_I4, line));
            _code.Add(Instruction.Create(OpCodes.Stloc, _line));
        }
    }

    private void StartRun(string meterMethod)
    {
        if (_isCounted)
        {
            _code.Add(_runSteps = Instruction.Create(OpCodes.Ldc_I4, 0));
            _code.Add(_runNativeCalls = Instruction.Create(OpCodes.Ldc_I4, 0));
            _code.Add(Instruction.Create(OpCodes.Ldstr, CallTargets.NameOf(method)));
            CallMeter(meterMethod);
        }
    }

    private void Pay(int steps, bool isNativeCall = false)
    {
        _runSteps?.Operand = (int)_runSteps.Operand + steps;
        _runNativeCalls?.Operand = (int)_runNativeCalls.Operand + (isNativeCall ? 1 : 0);
    }

    private void CallMeter(string name) => _code.Add(Instruction.Create(OpCodes.Call, targets.MeterMethod(name)));

    private void PassResultToMeter(string name)
    {
        _code.Add(Instruction.Create(OpCodes.Dup));
        CallMeter(name);
    }

    /// <summary>A class's first constructor counts the object, so that a full heap is met before any constructor's body has run.</summary>
    private void CountNewInstance()
    {
        var type = method.DeclaringType;
        if (method is { IsConstructor: true, IsStatic: false } && !type.IsValueType && !targets.IsFirmware(type.BaseType)
            && !_body.Instructions.Any(call => call.OpCode == OpCodes.Call && call.Operand is MethodDefinition { IsConstructor: true } other && other.DeclaringType == type))
        {
            _code.Add(Instruction.Create(OpCodes.Ldarg_0));
            CallMeter(nameof(Meter.Allocated));
        }
    }

    private void Translate(Instruction instruction)
    {
        if (instruction.OpCode.Code is Code.Call or Code.Callvirt or Code.Newobj)
        {
            TranslateCall(instruction, (MethodReference)instruction.Operand);
            return;
        }

        TranslateOperand(instruction);
        Pay(CostModel.InstructionSteps + ExtraSteps(instruction));
        if (instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal))
        {
            // nanoCLR runs each checked instruction as its plain twin.
            instruction.OpCode = s_opCodes[instruction.OpCode.Name.Replace(".ovf", "", StringComparison.Ordinal).Replace(".un", "", StringComparison.Ordinal)];
        }

        if (instruction.OpCode == OpCodes.Newarr)
        {
            _code.Add(Instruction.Create(OpCodes.Conv_I4));
            CallMeter(nameof(Meter.ArrayLength));
        }

        _code.Add(instruction);
        if (instruction.OpCode.Code is Code.Newarr or Code.Box)
        {
            PassResultToMeter(instruction.OpCode == OpCodes.Box ? nameof(Meter.Allocated) : nameof(Meter.AllocatedArray));
        }
    }

    private void TranslateOperand(Instruction instruction)
    {
        switch (instruction.Operand)
        {
            case MethodReference pointedAt when targets.Find(pointedAt, instruction.OpCode.Code, method) is { Replacement: { } replacement } target
                && (!pointedAt.HasThis || target.IsLacking):
                if (instruction.OpCode == OpCodes.Ldvirtftn)
                {
                    _code.Add(Instruction.Create(OpCodes.Pop));
                    instruction.OpCode = OpCodes.Ldftn;
                }

                instruction.Operand = replacement;
                break;
            case string text:
                // nanoCLR's strings end at their first NUL.
                instruction.Operand = text.Split('\0')[0];
                break;
        }
    }

    private int ExtraSteps(Instruction instruction)
    {
        var loaded = (instruction.OpCode.Code, instruction.Operand) switch
        {
            (Code.Ldloc, VariableDefinition variable) => variable.VariableType,
            (Code.Ldarg, ParameterDefinition parameter) when parameter != _body.ThisParameter => parameter.ParameterType,
            (Code.Ldfld or Code.Ldsfld, FieldReference field) => field.FieldType,
            (Code.Ldobj or Code.Ldelem_Any or Code.Unbox_Any or Code.Initobj, TypeReference type) => type,
            _ => null,
        };
        if (loaded is not null && targets.IsStruct(loaded))
        {
            return CostModel.StructCopySteps;
        }

        return instruction.OpCode.Code is Code.Newarr or Code.Box ? CostModel.AllocationSteps : 0;
    }

    private void TranslateCall(Instruction call, MethodReference callee)
    {
        bool isNew = call.OpCode == OpCodes.Newobj;
        bool isCore = !targets.IsFirmware(callee.DeclaringType);

        // Constructing a struct in place still makes an object.
        bool makesStruct = callee.Name == ".ctor" && targets.IsStruct(callee.DeclaringType);
        var target = targets.Find(callee, makesStruct ? Code.Newobj : call.OpCode.Code, method);
        Pay(target.Steps, target.IsNative);
        if (target.IsLacking)
        {
            // A struct that is constructed in place has its address on the stack, which the stand-in for a new one does not take.
            var standIn = targets.Find(callee, call.OpCode.Code, method).Replacement;
            if (_code is [.., { OpCode.Code: Code.Constrained } prefix])
            {
                (prefix.OpCode, prefix.Operand) = (OpCodes.Nop, null);
            }

            (call.OpCode, call.Operand) = (OpCodes.Call, standIn);
            _code.Add(call);
            return;
        }

        if (target.Replacement is { } replacement && TryDropConstraint())
        {
            (call.OpCode, call.Operand) = (OpCodes.Call, replacement);
        }

        _code.Add(call);
        if (isCore && isNew && DotNetTypes.Find(callee.DeclaringType.FullName) is { IsValueType: false })
        {
            PassResultToMeter(nameof(Meter.Allocated));
        }
        else if (isCore && MakesItsResult(callee))
        {
            Pay(CostModel.AllocationSteps);
            if (callee.ReturnType.IsArray)
            {
                PassResultToMeter(nameof(Meter.AllocatedArray));
            }
            else
            {
                CallMeter(nameof(Meter.AllocatedString));
            }
        }
    }

    private static bool MakesItsResult(MethodReference callee) =>
        (callee.ReturnType.IsArray || callee.ReturnType.MetadataType == MetadataType.String)
        && !callee.Name.StartsWith("get_", StringComparison.Ordinal) && callee.DeclaringType.Name != nameof(CoreLibrary.SpanByte);

    /// <summary>A replacement takes an object, so an enum that was to be called in place is boxed. Other values keep their own method.</summary>
    private bool TryDropConstraint()
    {
        if (_code is not [.., { OpCode.Code: Code.Constrained, Operand: TypeReference type } prefix])
        {
            return true;
        }

        if (!targets.IsEnum(type))
        {
            return false;
        }

        prefix.OpCode = OpCodes.Ldobj;
        _code.Add(Instruction.Create(OpCodes.Box, type));
        return true;
    }

    private void Replace(Dictionary<Instruction, Instruction> moved)
    {
        Instruction? Moved(Instruction? instruction) => instruction is null ? null : moved[instruction];

        _body.Instructions.Clear();
        foreach (var instruction in _code)
        {
            instruction.Operand = instruction.Operand switch
            {
                Instruction one => moved[one],
                Instruction[] many => Array.ConvertAll(many, one => moved[one]),
                var other => other,
            };
            _body.Instructions.Add(instruction);
        }

        foreach (var handler in _body.ExceptionHandlers)
        {
            (handler.TryStart, handler.TryEnd, handler.FilterStart) = (Moved(handler.TryStart), Moved(handler.TryEnd), Moved(handler.FilterStart));
            (handler.HandlerStart, handler.HandlerEnd) = (Moved(handler.HandlerStart), Moved(handler.HandlerEnd));
        }
    }
}
