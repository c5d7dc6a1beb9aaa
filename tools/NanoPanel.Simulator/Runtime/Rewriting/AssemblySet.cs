using Mono.Cecil;

namespace NanoPanel.Simulator.Runtime.Rewriting;

/// <summary>The assemblies of one program, with references to nanoFramework's packages turned to the simulator's libraries.</summary>
internal sealed class AssemblySet : IAssemblyResolver
{
    public const string LibrariesName = "NanoPanel.Simulator.Libraries";

    private const string ClashPrefix = "Nano.";

    private readonly Dictionary<string, ModuleDefinition> _byName = [];
    private readonly Dictionary<ModuleDefinition, string> _paths = [];
    private readonly List<ModuleDefinition> _modules = [];
    private readonly DefaultAssemblyResolver _dotNet = new();
    private readonly string[] _folders;

    private AssemblySet(IReadOnlyList<string> paths, IReadOnlyList<string> moreFolders)
    {
        if (paths.FirstOrDefault(path => !File.Exists(path)) is { } missing)
        {
            throw new FirmwareLoadException($"There is no file {missing}.");
        }

        _folders = [.. paths.Select(path => Path.GetDirectoryName(Path.GetFullPath(path))!), .. moreFolders];
        foreach (string path in paths)
        {
            Add(path);
        }
    }

    /// <summary>Each module after those that it depends on.</summary>
    public IReadOnlyList<ModuleDefinition> Modules => _modules;

    /// <summary>Reads the assemblies and works on them. Cecil reads lazily, so a damaged file may show at any point of the work, as any exception.</summary>
    public static T Use<T>(IReadOnlyList<string> paths, IReadOnlyList<string> moreFolders, Func<AssemblySet, T> work)
    {
        try
        {
            using var set = new AssemblySet(paths, moreFolders);
            return work(set);
        }
        catch (Exception exception) when (exception is not FirmwareLoadException)
        {
            throw new FirmwareLoadException($"{paths[^1]} cannot be loaded: {exception.Message.ReplaceLineEndings(" ")}", exception);
        }
    }

    public static bool IsLibraries(ModuleDefinition module) => module.Assembly.Name.Name == LibrariesName;

    public static bool IsCore(IMetadataScope scope) => scope.Name == "mscorlib";

    /// <summary>A loaded type's full name, as it was before <see cref="RenameTypesThatDotNetHas"/>.</summary>
    public static string OriginalName(Type type) =>
        type.Assembly.GetName().Name == LibrariesName && type.ToString().StartsWith(ClashPrefix, StringComparison.Ordinal) ? type.ToString()[ClashPrefix.Length..] : type.ToString();

    public string PathOf(ModuleDefinition module) => _paths[module];

    /// <summary>Whether the type is defined by the program or the libraries, and not by mscorlib.</summary>
    public bool Defines(TypeReference type) => type.Scope is ModuleDefinition || _byName.ContainsKey(type.Scope.Name);

    /// <summary>Whether a method that is left in a real package takes or gives that package's own form of a type which the libraries stand in for.</summary>
    public bool UsesSubstitutedType(MethodDefinition method) =>
        SimulatedPackages.IsSubstituted(method.Module.Assembly.Name)
        && method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)
            .Any(type => type.GetElementType() is TypeDefinition own && _byName.GetValueOrDefault(LibrariesName)?.GetType(own.FullName) is not null);

    public bool IsEnum(TypeReference type) => Defines(type) ? type.Resolve()?.IsEnum == true : DotNetTypes.Find(type.FullName)?.IsEnum == true;

    /// <summary>Moves the libraries' Math, Encoding and the like aside, so that code for the PC can refer to both.</summary>
    public void RenameTypesThatDotNetHas()
    {
        var defined = _modules.Where(IsLibraries).SelectMany(module => module.Types).Where(type => type.IsPublic);
        var referred = _modules.SelectMany(module => module.GetTypeReferences()).Where(type => type.Scope.Name == LibrariesName);
        foreach (var type in defined.Concat(referred).Where(type => !type.IsNested && DotNetTypes.Find(type.FullName) is not null).ToList())
        {
            type.Namespace = ClashPrefix + type.Namespace;
        }
    }

    public AssemblyDefinition Resolve(AssemblyNameReference name) => _byName.GetValueOrDefault(name.Name)?.Assembly ?? _dotNet.Resolve(name);

    public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        _modules.ForEach(module => module.Dispose());
        _dotNet.Dispose();
    }

    private ModuleDefinition Read(string path)
    {
        ModuleDefinition module;
        try
        {
            module = ModuleDefinition.ReadModule(new MemoryStream(File.ReadAllBytes(path)), new ReaderParameters { AssemblyResolver = this });
        }
        catch (Exception exception) when (exception is not (IOException or UnauthorizedAccessException) || exception is EndOfStreamException)
        {
            throw new FirmwareLoadException($"{path} is not a .NET assembly. Give the .exe or .dll that the build made, not a .pe or .bin.", exception);
        }

        // The .NET Framework's mscorlib is version 2 or 4.
        return module.Assembly is not null && module.AssemblyReferences.Any(reference => reference is { Name: "mscorlib", Version.Major: 1 })
            ? module
            : throw new FirmwareLoadException($"{path} was not built for nanoFramework's CoreLibrary 1.x.");
    }

    private void Add(string path)
    {
        var module = Read(path);
        if (!_byName.TryAdd(module.Assembly.Name.Name, module))
        {
            return;
        }

        _paths[module] = path;
        foreach (var package in module.AssemblyReferences.Where(SimulatedPackages.IsSubstituted).ToList())
        {
            Substitute(module, package);
        }

        foreach (var reference in module.AssemblyReferences.Where(reference => !IsCore(reference)))
        {
            // nanoCLR takes any build of the right major and minor version, and .NET would refuse an older one.
            var found = Require(reference.Name, module).Assembly.Name;
            (reference.Version, reference.PublicKeyToken) = (found.Version, found.PublicKeyToken);
        }

        _modules.Add(module);
    }

    private ModuleDefinition Require(string name, ModuleDefinition user)
    {
        if (!_byName.ContainsKey(name))
        {
            Add(Locate(name) ?? throw new FirmwareLoadException($"{Path.GetFileName(_paths[user])} needs {name}.dll, which is not beside it."));
        }

        return _byName.GetValueOrDefault(name) ?? throw new FirmwareLoadException($"{Locate(name)} holds another assembly than {name}.");
    }

    /// <summary>Turns a reference to a package into one to the libraries. A type that they lack stays with the real package, if that is at hand.</summary>
    private void Substitute(ModuleDefinition module, AssemblyNameReference package)
    {
        var libraries = Require(LibrariesName, module);
        var lacking = module.GetTypeReferences().Where(type => !type.IsNested && type.Scope == package && libraries.GetType(type.FullName) is null).ToList();
        if (lacking.Count > 0 && Locate(package.Name) is not null)
        {
            var real = new AssemblyNameReference(package.Name, package.Version);
            module.AssemblyReferences.Add(real);
            lacking.ForEach(type => type.Scope = real);
        }

        package.Name = LibrariesName;
    }

    /// <summary>A program brings its own libraries, but the simulator's must match this simulator's native methods.</summary>
    private string? Locate(string name) =>
        (name == LibrariesName ? Enumerable.Reverse(_folders) : _folders)
        .SelectMany(folder => new[] { Path.Combine(folder, name + ".dll"), Path.Combine(folder, name + ".exe") }).FirstOrDefault(File.Exists);
}
