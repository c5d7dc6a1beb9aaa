using System.Reflection;
using Mono.Cecil;
using NanoPanel.Simulator.Runtime.CoreLibrary;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>Finds what stands for a type or member of nanoFramework's mscorlib: a replacement, or else .NET's own.</summary>
internal static class DotNetTypes
{
    private const BindingFlags Members = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Type[] s_ownTypes = typeof(Machine).Assembly.GetExportedTypes();
    private static readonly Assembly s_systemRuntime = Assembly.Load("System.Runtime");

    private static readonly Dictionary<string, Type> s_replacedTypes = s_ownTypes
        .SelectMany(type => type.GetCustomAttributes<ReplacesTypeAttribute>(), (type, attribute) => (attribute.TypeName, type)).ToDictionary();

    private static readonly Dictionary<string, Type> s_replacedMethods = s_ownTypes
        .SelectMany(type => type.GetCustomAttributes<ReplacesMethodsAttribute>(), (type, attribute) => (attribute.TypeName, type)).ToDictionary();

    private static readonly ILookup<string, Type> s_nativeClasses = s_ownTypes
        .SelectMany(type => type.GetCustomAttributes<NativeClassAttribute>(), (type, attribute) => (attribute.TypeName, type))
        .ToLookup(pair => pair.TypeName, pair => pair.type);

    public static AssemblyName SystemRuntime => s_systemRuntime.GetName();

    public static Type? Find(string fullName)
    {
        string name = fullName.Replace('/', '+');
        return s_replacedTypes.GetValueOrDefault(name) ?? typeof(object).Assembly.GetType(name) ?? typeof(Machine).Assembly.GetType(name)
            ?? (s_replacedMethods.ContainsKey(name) ? Type.GetType($"{name}, mscorlib") : null);
    }

    /// <summary>The assembly through which a compiler on the PC knows the type.</summary>
    public static AssemblyName HomeOf(Type type) => s_systemRuntime.GetType(type.FullName!) is null ? type.Assembly.GetName() : SystemRuntime;

    public static MethodInfo? FindReplacement(MethodReference method, bool isNew) =>
        s_replacedMethods.GetValueOrDefault(method.DeclaringType.FullName)?.GetMethods(BindingFlags.Public | BindingFlags.Static)
            .FirstOrDefault(candidate => candidate.Name == (isNew ? "New" : method.Name) && Takes(candidate.GetParameters().Skip(method.HasThis && !isNew ? 1 : 0), method));

    public static MethodBase? FindMethod(MethodReference method) =>
        Find(method.DeclaringType.FullName)?.GetMember(method.Name, Members).OfType<MethodBase>().FirstOrDefault(candidate =>
            candidate.IsStatic != method.HasThis && !candidate.IsPrivate && !candidate.IsAssembly && Takes(candidate.GetParameters(), method)
            && (candidate is not MethodInfo info || IsSame(info.ReturnType, method.ReturnType)));

    public static bool HasField(FieldReference field) => Find(field.DeclaringType.FullName)?.GetField(field.Name) is not null;

    public static IEnumerable<MethodInfo> FindNatives(MethodDefinition method) =>
        s_nativeClasses[method.DeclaringType.FullName].SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .Where(candidate => candidate.Name == (method.IsConstructor ? "New" : method.Name));

    public static bool IsSame(Type type, TypeReference reference) => type.FullName == reference.FullName.Replace('/', '+');

    private static bool Takes(IEnumerable<ParameterInfo> parameters, MethodReference method) =>
        parameters.Count() == method.Parameters.Count && parameters.Zip(method.Parameters).All(pair => IsSame(pair.First.ParameterType, pair.Second.ParameterType));
}
