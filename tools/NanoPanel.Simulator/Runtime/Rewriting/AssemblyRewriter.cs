using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>Rewrites one assembly's references, types and native methods. <see cref="MethodRewriter"/> does the code.</summary>
internal sealed class AssemblyRewriter(ModuleDefinition module, AssemblySet set)
{
    /// <summary>What a static constructor is renamed to, so that each boot runs it and .NET never does.</summary>
    public const string InitializerName = "<Initialize>";

    // MethodImplOptions.AggressiveOptimization. The JIT's tiers keep objects alive for different times, which would show in the heap's figures.
    private const MethodImplAttributes CompileOnce = (MethodImplAttributes)0x200;

    private IEnumerable<MethodDefinition> Methods => module.GetTypes().SelectMany(type => type.Methods);

    public void Retarget()
    {
        var core = module.AssemblyReferences.Where(AssemblySet.IsCore).ToList();
        foreach (var type in module.GetTypeReferences().Where(type => !type.IsNested && AssemblySet.IsCore(type.Scope)).ToList())
        {
            if (DotNetTypes.Find(type.FullName) is { } found)
            {
                (type.Namespace, type.Name, type.Scope) = (found.Namespace, found.Name, ReferenceTo(DotNetTypes.HomeOf(found)));
            }
        }

        // What is left has no counterpart. Most of it is attributes; code that uses the rest is made to throw.
        var runtime = DotNetTypes.SystemRuntime;
        core.ForEach(reference => (reference.Name, reference.Version, reference.PublicKeyToken) = (runtime.Name, runtime.Version, runtime.GetPublicKeyToken()));

        // A debug build asks the JIT not to optimise, and a board's build names a framework that .NET does not know.
        var attributes = module.Assembly.CustomAttributes;
        attributes.Where(attribute => attribute.AttributeType.Name is "DebuggableAttribute" or "TargetFrameworkAttribute").ToList()
            .ForEach(attribute => attributes.Remove(attribute));
        module.Architecture = TargetArchitecture.I386;
        module.Attributes = ModuleAttributes.ILOnly;
    }

    /// <summary>Gives a sentence for each thing that the code uses and the simulator does not have.</summary>
    public IReadOnlyList<string> RewriteCode(bool readsSymbols)
    {
        var calls = new CallTargets(module, set);
        var lines = readsSymbols && !AssemblySet.IsLibraries(module) ? SourceLines.Read(set.PathOf(module)) : [];
        foreach (var type in module.GetTypes())
        {
            // A finalizer would run on the PC's own thread, at no repeatable time.
            type.Methods.Remove(type.Methods.FirstOrDefault(method => method is { Name: "Finalize", IsVirtual: true, HasParameters: false }));
            foreach (var field in type.Fields.Where(field => field.IsStatic && field.RVA == 0))
            {
                field.IsInitOnly = false;
            }
        }

        foreach (var method in Methods.Where(method => method.HasBody).ToList())
        {
            new MethodRewriter(method, calls, lines.GetValueOrDefault(method.MetadataToken)).Rewrite();
            WatchedCalls.Add(method);
            method.ImplAttributes |= CompileOnce;

            // A method that was inlined would be missing from a crash's list of calls.
            method.NoInlining = true;
            if (method is { IsConstructor: true, IsStatic: true })
            {
                method.Name = InitializerName;
                method.IsSpecialName = method.IsRuntimeSpecialName = false;
            }
        }

        return calls.Lacking;
    }

    public void BindNatives()
    {
        foreach (var method in Methods.Where(method => method.IsInternalCall))
        {
            method.IsInternalCall = false;
            method.Body = new MethodBody(method);
            if (FindNative(method) is { } native)
            {
                Bind(method, native);
            }
            else
            {
                StandIns.MakeThrow(method, $"the native method {CallTargets.NameOf(method)}");
            }
        }
    }

    private AssemblyNameReference ReferenceTo(System.Reflection.AssemblyName name)
    {
        if (module.AssemblyReferences.FirstOrDefault(reference => reference.Name == name.Name) is not { } found)
        {
            module.AssemblyReferences.Add(found = AssemblyNameReference.Parse(name.FullName));
        }

        return found;
    }

    private System.Reflection.MethodInfo? FindNative(MethodDefinition method)
    {
        List<TypeReference> arguments = [.. method.HasThis ? [method.DeclaringType] : Array.Empty<TypeReference>(), .. method.Parameters.Select(parameter => parameter.ParameterType)];
        return DotNetTypes.FindNatives(method).FirstOrDefault(candidate =>
            candidate.GetParameters() is [var first, .. var rest] && first.ParameterType == typeof(Machine) && rest.Length == arguments.Count
            && rest.Zip(arguments).All(pair => Fits(pair.First.ParameterType, pair.Second)) && Fits(candidate.ReturnType, method.ReturnType));
    }

    private void Bind(MethodDefinition method, System.Reflection.MethodInfo native)
    {
        var code = method.Body.GetILProcessor();
        code.Emit(OpCodes.Call, module.ImportReference(typeof(Meter).GetMethod(nameof(Meter.EnterNative))));
        foreach (var parameter in method.HasThis ? method.Parameters.Prepend(method.Body.ThisParameter) : method.Parameters)
        {
            code.Emit(OpCodes.Ldarg, parameter);
        }

        code.Emit(OpCodes.Call, module.ImportReference(native));
        if (native.ReturnType == typeof(object))
        {
            code.Emit(OpCodes.Castclass, method.ReturnType);
        }

        code.Emit(OpCodes.Ret);
    }

    private bool Fits(Type native, TypeReference managed) =>
        DotNetTypes.IsSame(native, managed)
        || (native == typeof(object) && !managed.IsValueType && !managed.IsByReference && managed.MetadataType != MetadataType.Void)
        || (native == typeof(int) && managed.IsValueType && set.IsEnum(managed));
}
