using System.Reflection;
using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoPanel.Simulator.Runtime.CoreLibrary;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>What a call costs, and what must be called in its place, if anything.</summary>
internal sealed record CallTarget(int Steps, bool IsNative, MethodReference? Replacement = null, bool IsLacking = false);

/// <summary>Looks up what one module's instructions refer to, and lists what the simulator does not have.</summary>
internal sealed class CallTargets(ModuleDefinition module, AssemblySet set)
{
    private readonly Dictionary<(MethodReference, Code), CallTarget> _targets = [];
    private readonly Dictionary<string, MethodReference> _meterMethods = [];
    private readonly List<string> _lacking = [];
    private StandIns? _standIns;

    /// <summary>A sentence for each thing that the module uses and the simulator does not have.</summary>
    public IReadOnlyList<string> Lacking => _lacking;

    /// <summary>Whether a method's instructions are counted. In the libraries, only those of interpreted classes are; a call pays for the others.</summary>
    public static bool IsCounted(MethodDefinition method) =>
        !AssemblySet.IsLibraries(method.Module)
        || (method.DeclaringType.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "InterpretedAttribute")
            && PriceOf(method) is null && method is not { IsConstructor: true, IsStatic: true });

    public static string NameOf(MemberReference member) => $"{member.DeclaringType.FullName.Replace('/', '.')}.{member.Name}";

    public MethodReference MeterMethod(string name) =>
        _meterMethods.TryGetValue(name, out var method) ? method : _meterMethods[name] = module.ImportReference(typeof(Meter).GetMethod(name));

    public bool IsFirmware(TypeReference type) => set.Defines(type);

    public bool IsEnum(TypeReference type) => set.IsEnum(type);

    /// <summary>Whether nanoCLR keeps values of this type as objects, and clones them. It holds numbers and times in place.</summary>
    public bool IsStruct(TypeReference type)
    {
        if (type is TypeSpecification or GenericParameter || type.IsPrimitive)
        {
            return false;
        }

        return IsFirmware(type)
            ? type.Resolve() is { IsValueType: true, IsEnum: false }
            : DotNetTypes.Find(type.FullName) is { IsValueType: true, IsEnum: false, IsPrimitive: false } found && found != typeof(DateTime) && found != typeof(TimeSpan);
    }

    /// <summary>Names a type or field that a method cannot run without and that the simulator lacks; null if there is none.</summary>
    public string? FindObstacle(MethodDefinition method)
    {
        var operands = method.Body.Instructions.Select(instruction => instruction.Operand).ToList();
        var types = method.Body.Variables.Select(variable => variable.VariableType).Concat(operands.OfType<TypeReference>());
        string? obstacle = types.FirstOrDefault(type => !Exists(type))?.GetElementType().FullName.Replace('/', '.')
            ?? operands.OfType<FieldReference>().Where(field => !Exists(field)).Select(NameOf).FirstOrDefault();
        return obstacle is null ? null : Lack(obstacle, method);
    }

    /// <summary>A method that the simulator lacks is replaced by one that throws.</summary>
    public CallTarget Find(MethodReference method, Code how, MethodDefinition user)
    {
        if (!_targets.TryGetValue((method, how), out var target))
        {
            _targets[(method, how)] = target = (IsFirmware(method.DeclaringType) ? FindInFirmware(method, how) : FindInCore(method, how)) ?? StandIn(method, how, user);
        }

        return target;
    }

    private static int? PriceOf(MethodDefinition method) =>
        (int?)method.CustomAttributes.FirstOrDefault(attribute => attribute.AttributeType.Name == nameof(StepsAttribute))?.ConstructorArguments[0].Value;

    private static CallTarget Priced(int callSteps, Code how, bool isNative = false) =>
        new(CostModel.InstructionSteps + callSteps + (how == Code.Newobj ? CostModel.AllocationSteps : 0), isNative);

    private bool Exists(TypeReference type) =>
        type.GetElementType() is var element && (element is GenericParameter || (IsFirmware(element) ? element.Resolve() is not null : DotNetTypes.Find(element.FullName) is not null));

    private bool Exists(FieldReference field) => IsFirmware(field.DeclaringType) ? field.Resolve() is not null : DotNetTypes.HasField(field);

    private string Lack(string member, MethodDefinition user)
    {
        string what = member.Replace(typeof(NanoThread).Namespace + ".Nano", "", StringComparison.Ordinal);
        _lacking.Add($"{NameOf(user)} uses {what}, which the simulator does not have.");
        return what;
    }

    private CallTarget StandIn(MethodReference method, Code how, MethodDefinition user)
    {
        string what = Lack($"{NameOf(method)}({string.Join(", ", method.Parameters.Select(parameter => parameter.ParameterType.Name))})", user);
        return Priced(CostModel.NativeCallSteps, how) with { Replacement = (_standIns ??= new(module, Exists)).For(method, how == Code.Newobj, what), IsLacking = true };
    }

    private CallTarget? FindInFirmware(MethodReference method, Code how)
    {
        if (method.Resolve() is not { } found || (found.Module != module && set.UsesSubstitutedType(found)))
        {
            return null;
        }

        if (AssemblySet.IsLibraries(found.Module) && PriceOf(found) is int steps)
        {
            return new CallTarget(steps, IsNative: steps > CostModel.NativeCallSteps);
        }

        return found.IsInternalCall || !IsCounted(found)
            ? Priced(CostModel.NativeCallSteps, how, isNative: true)
            : Priced(how == Code.Callvirt && found.IsVirtual ? CostModel.VirtualCallSteps : CostModel.DirectCallSteps, how);
    }

    private CallTarget? FindInCore(MethodReference method, Code how)
    {
        // An override that calls its base method must not be sent back to itself.
        bool callsBase = how == Code.Call && method is { HasThis: true, DeclaringType.FullName: "System.Object" };
        var replacement = callsBase ? null : DotNetTypes.FindReplacement(method, how == Code.Newobj);
        if ((replacement ?? DotNetTypes.FindMethod(method)) is not { } found)
        {
            return null;
        }

        var target = found switch
        {
            _ when found.GetCustomAttribute<StepsAttribute>() is { } price => new CallTarget(price.Steps, price.IsNative),
            ConstructorInfo when found.DeclaringType == typeof(object) => Priced(CostModel.DirectCallSteps, how),
            { IsVirtual: true, DeclaringType: { } type } when type.IsInterface || type.IsSubclassOf(typeof(Delegate)) => Priced(CostModel.VirtualCallSteps, how),
            _ => Priced(CostModel.NativeCallSteps, how, isNative: true),
        };
        return replacement is null ? target : target with { Replacement = module.ImportReference(replacement) };
    }
}
