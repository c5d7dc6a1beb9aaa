using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoPanel.Simulator.Runtime.Rewriting;

namespace NanoPanel.Simulator.Runtime.Checking;

/// <summary>Something that compiles and then goes wrong on nanoCLR. With a fatal one, the program cannot start or the method cannot run.</summary>
public sealed record PlatformProblem(string Rule, string Message, bool IsFatal = false);

/// <summary>Reads built assemblies for what the C# compiler accepts and nanoCLR does not run as written.</summary>
public static class PlatformChecker
{
    // The tables of a .pe file have 16-bit offsets.
    private const int TableLimitBytes = ushort.MaxValue;

    // nf-interpreter, the list before VerifyUnsupportedInstruction in Interpreter.cpp.
    private static readonly HashSet<Code> s_unsupported =
        [Code.Arglist, Code.Cpblk, Code.Jmp, Code.Initblk, Code.Calli, Code.Ckfinite, Code.Localloc, Code.Mkrefany, Code.Refanytype, Code.Refanyval, Code.Readonly];

    /// <summary>Checks an assembly and all that it refers to but published packages. They are found as <see cref="FirmwareImage.Load"/> finds them.</summary>
    /// <exception cref="FirmwareLoadException">A file is missing, or was not built for nanoFramework.</exception>
    public static IReadOnlyList<PlatformProblem> Check(string path, params string[] moreFolders) => AssemblySet.Use([path], moreFolders, Check);

    internal static IReadOnlyList<PlatformProblem> Check(AssemblySet set) =>
        [.. set.Modules.Where(module => !AssemblySet.IsLibraries(module) && !SimulatedPackages.IsPublished(module.Assembly.Name))
            .SelectMany(module => CheckModule(module, set)).Distinct()];

    private static IEnumerable<PlatformProblem> CheckModule(ModuleDefinition module, AssemblySet set)
    {
        var types = module.GetTypes().ToList();
        var bodies = types.SelectMany(type => type.Methods).Where(method => method.HasBody).Select(method => method.Body).ToList();
        return CheckAssembly(module, types, [.. bodies.SelectMany(body => body.Instructions)])
            .Concat(types.SelectMany(CheckDeclarations))
            .Concat(bodies.SelectMany(body => body.Instructions.Select(instruction => CheckInstruction(instruction, body.Method, set)).OfType<PlatformProblem>()))
            .Concat(types.SelectMany(type => StaticInitializers.Check(type, set)));
    }

    private static IEnumerable<PlatformProblem> CheckAssembly(ModuleDefinition module, List<TypeDefinition> types, List<Instruction> code)
    {
        string name = module.Assembly.Name.Name;
        if (module.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "RefSafetyRulesAttribute"))
        {
            yield return new("nano-language-version", $"{name} was compiled as C# 11 or later, which scrambles its attributes on the board. Set LangVersion to 9.0.");
        }

        var names = types.SelectMany(type => type.Methods.Concat<MemberReference>(type.Fields.Where(field => !field.IsLiteral)).Append(type))
            .Concat(module.GetMemberReferences()).Select(member => member.Name);
        (string Table, int Bytes)[] tables =
        [
            ("code", code.Sum(PackedBytes)),
            ("strings", code.Select(instruction => instruction.Operand).OfType<string>().Concat(names).Distinct().Sum(text => Encoding.UTF8.GetByteCount(text) + 1)),
            ("array data", types.SelectMany(type => type.Fields).Sum(field => field.InitialValue.Length)),
        ];
        foreach (var (table, bytes) in tables.Where(table => table.Bytes > TableLimitBytes))
        {
            yield return new("nano-table-size", $"{name} has about {bytes} bytes of {table}, and an assembly holds {TableLimitBytes}. Move some to another assembly or to a resource.", IsFatal: true);
        }
    }

    /// <summary>A .pe file keeps tokens and long branches in two bytes where IL has four.</summary>
    private static int PackedBytes(Instruction instruction) => instruction.Operand switch
    {
        Instruction[] targets => instruction.OpCode.Size + 1 + (2 * targets.Length),
        MemberReference or string => instruction.OpCode.Size + 2,
        Instruction => Math.Min(instruction.GetSize(), instruction.OpCode.Size + 2),
        _ => instruction.GetSize(),
    };

    private static IEnumerable<PlatformProblem> CheckDeclarations(TypeDefinition type)
    {
        IEnumerable<(string Name, bool IsGeneric, List<TypeReference> Uses)> declarations =
        [
            (type.FullName, type.HasGenericParameters, []),
            .. type.Fields.Select(field => (CallTargets.NameOf(field), false, Unwrap(field.FieldType).ToList())),
            .. type.Methods.Select(method => (CallTargets.NameOf(method), method.HasGenericParameters, TypesIn(method).SelectMany(Unwrap).ToList())),
        ];
        foreach (var (name, isGeneric, uses) in declarations)
        {
            if (isGeneric)
            {
                yield return new("nano-generics", $"{name} is generic, and nanoCLR stops before Main on generics. Use object, or a copy for each type.", IsFatal: true);
            }
            else if (uses.Find(used => used.IsGenericInstance) is { } generic)
            {
                // mscorlib declares Action<T>, Func<T> and EventHandler<T> all the same.
                yield return new("nano-generics", $"{name} uses {generic.FullName}, and nanoCLR has no generics. Declare a delegate or class of your own.", IsFatal: true);
            }

            if (uses.Exists(used => used is ArrayType { Rank: > 1 }))
            {
                yield return new("nano-array-rank", $"{name} has a multi-dimensional array, on which nanoCLR stops before Main. Use an array of arrays.", IsFatal: true);
            }
        }
    }

    private static IEnumerable<TypeReference?> TypesIn(MethodDefinition method) =>
    [
        method.ReturnType,
        .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. method.Body?.Variables.Select(variable => variable.VariableType) ?? [],
        .. method.Body?.Instructions.Select(instruction => instruction.Operand as TypeReference ?? (instruction.Operand as MemberReference)?.DeclaringType) ?? [],
    ];

    /// <summary>A type, then what it is an array of or a reference to, and so on.</summary>
    private static IEnumerable<TypeReference> Unwrap(TypeReference? type)
    {
        for (; type is not null; type = (type as TypeSpecification)?.ElementType)
        {
            yield return type;
        }
    }

    private static PlatformProblem? CheckInstruction(Instruction instruction, MethodDefinition method, AssemblySet set)
    {
        var opCode = instruction.OpCode;
        if (s_unsupported.Contains(opCode.Code))
        {
            return new("nano-instruction", $"{CallTargets.NameOf(method)} uses the instruction {opCode.Name}, which nanoCLR lacks. Avoid stackalloc, pointers and typed references.", IsFatal: true);
        }

        // The compiler uses the two that are left out for every 64-bit array index.
        if (opCode.Name.Contains(".ovf", StringComparison.Ordinal) && opCode.Code is not (Code.Conv_Ovf_I or Code.Conv_Ovf_I_Un))
        {
            return new("nano-checked", $"{CallTargets.NameOf(method)} uses checked arithmetic, which never throws on nanoCLR. Test the range yourself.");
        }

        if (instruction.Operand is string text && text.Contains('\0', StringComparison.Ordinal))
        {
            return new("nano-nul", $"{CallTargets.NameOf(method)} has a string with a NUL in it, where nanoCLR ends the string. Use a byte array.");
        }

        return EnumText.StartsAt(instruction, set)
            ? new("nano-enum-text", $"{CallTargets.NameOf(method)} turns an enum into text, which gives its number on nanoCLR. Use a switch for the name, or cast to int.")
            : null;
    }
}
