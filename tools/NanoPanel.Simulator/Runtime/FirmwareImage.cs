using System.Reflection;
using System.Runtime.Loader;
using NanoPanel.Simulator.Runtime.Rewriting;

namespace NanoPanel.Simulator.Runtime;

/// <summary>
/// A program and its libraries, rewritten and loaded. One image serves any number of boots and machines: they take turns,
/// and each finds the static fields as it left them.
/// </summary>
public sealed class FirmwareImage
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Lazy<FirmwareImage> s_linked = new(FindLinked);

    private readonly Lock _turn = new();
    private readonly FieldInfo[] _fields;
    private readonly Action[] _initializers;
    private Machine? _user;

    private FirmwareImage(IReadOnlyList<Assembly> assemblies)
    {
        Assemblies = assemblies;
        HasMain = assemblies[^1].EntryPoint is not null;
        var types = assemblies.SelectMany(LoadableTypes).ToList();
        _fields = [.. types.SelectMany(type => type.GetFields(Statics))
            .Where(field => !field.IsLiteral && !field.Attributes.HasFlag(FieldAttributes.HasFieldRVA) && HasLoadableType(field))];

        // The compiler's own classes go first: nanoCLR makes a lambda's delegate before its holder exists, and .NET does not.
        _initializers = [.. types.OrderBy(type => !type.Name.StartsWith('<'))
            .Select(type => type.GetMethod(AssemblyRewriter.InitializerName, Statics)?.CreateDelegate<Action>()).OfType<Action>()];
    }

    /// <summary>The assemblies that were rewritten when the calling program was built, and that it refers to directly.</summary>
    public static FirmwareImage Linked => s_linked.Value;

    /// <summary>Each assembly after those that it depends on.</summary>
    public IReadOnlyList<Assembly> Assemblies { get; }

    public bool HasMain { get; }

    /// <summary>Loads an assembly that was built for nanoFramework. What it refers to is looked for beside it, then in the other folders.</summary>
    /// <exception cref="FirmwareLoadException">A file is missing or is not such an assembly, or it would not start on a board.</exception>
    public static FirmwareImage Load(string path, params string[] moreFolders)
    {
        var context = new AssemblyLoadContext(path);
        try
        {
            return new([.. ImageRewriter.Rewrite([path], moreFolders, readsSymbols: true).Select(assembly => context.LoadFromStream(new MemoryStream(assembly.Bytes)))]);
        }
        catch (Exception exception) when (exception is TypeLoadException or FileLoadException or BadImageFormatException)
        {
            throw new FirmwareLoadException($"{path} cannot be loaded: {exception.Message.ReplaceLineEndings(" ")}", exception);
        }
    }

    /// <summary>Sets a static field, as a debugger could. Each boot clears it, so call this from the boot's <c>beforeMain</c>.</summary>
    public void SetStatic(string typeName, string fieldName, object? value) => Field(typeName, fieldName).SetValue(null, value);

    /// <summary>Reads a static field of the machine that ran last.</summary>
    public object? GetStatic(string typeName, string fieldName) => Field(typeName, fieldName).GetValue(null);

    public Type? FindType(string typeName) => Assemblies.Select(assembly => assembly.GetType(typeName)).LastOrDefault(type => type is not null);

    internal Func<object?> Bind(string typeName, string methodName, object?[] arguments)
    {
        var method = FindType(typeName)?.GetMethods(Statics).FirstOrDefault(method => method.Name == methodName && method.GetParameters().Length == arguments.Length)
            ?? throw new FirmwareLoadException($"The firmware has no static method {typeName}.{methodName} of {arguments.Length} parameters.");
        return () => method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    /// <summary>Waits for the machine's turn, and puts its static fields in place.</summary>
    internal IDisposable Use(Machine machine)
    {
        _turn.Enter();
        if (_user != machine)
        {
            _user?.SavedStatics = Array.ConvertAll(_fields, field => field.GetValue(null));
            _user = machine;
            if (machine.SavedStatics is { } values)
            {
                SetFields(values);
                machine.SavedStatics = null;
            }
        }

        return new Turn(_turn);
    }

    internal void Release(Machine machine) => Interlocked.CompareExchange(ref _user, null, machine);

    internal void InitializeStatics(Machine machine)
    {
        SetFields(null);
        foreach (var initializer in _initializers)
        {
            try
            {
                initializer();
            }
            catch (NotSimulatedException) when (initializer.Method.Module.Assembly != Assemblies[^1])
            {
                // Every class of a library is initialised, also those that the program never uses.
                machine.Note($"the static fields of {initializer.Method.DeclaringType} are not all set, since its initialiser needs something that is not simulated.", kind: "statics");
            }
        }
    }

    internal void RunMain()
    {
        if (Assemblies[^1].EntryPoint is { } main)
        {
            main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, new object?[main.GetParameters().Length], null);
        }
    }

    private static FirmwareImage FindLinked()
    {
        string? names = AppContext.GetData("NanoPanel.LinkedFirmware") as string;
        return names is null
            ? throw new InvalidOperationException("No firmware is linked into this program. Boot the machine with an image first.")
            : new([.. names.Split(' ').Select(Assembly.Load)]);
    }

    /// <summary>A class that builds on something which the simulator lacks is left out. Using it throws an exception that names the cause.</summary>
    private static IEnumerable<Type> LoadableTypes(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException exception)
        {
            return exception.Types.OfType<Type>();
        }
    }

    private static bool HasLoadableType(FieldInfo field)
    {
        try
        {
            return field.FieldType is not null;
        }
        catch (TypeLoadException)
        {
            return false;
        }
    }

    private void SetFields(object?[]? values)
    {
        for (int i = 0; i < _fields.Length; i++)
        {
            _fields[i].SetValue(null, values?[i]);
        }
    }

    private FieldInfo Field(string typeName, string fieldName) =>
        FindType(typeName)?.GetField(fieldName, Statics) ?? throw new FirmwareLoadException($"The firmware has no static field {typeName}.{fieldName}.");

    private sealed class Turn(Lock turn) : IDisposable
    {
        public void Dispose() => turn.Exit();
    }
}
