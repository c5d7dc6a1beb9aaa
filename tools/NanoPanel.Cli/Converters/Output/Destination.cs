using System.Text;
using System.Xml.Linq;

namespace NanoPanel.Cli.Converters.Output;

/// <summary>The files and the name that an asset gets in the user's project.</summary>
internal sealed class Destination
{
    /// <summary>An assembly's array data and signatures share 64 KB, and the metadata processor does not notice an overflow.</summary>
    private const int ProjectCodeBytes = 48 * 1024;

    private const int AutoCodeBytes = 16 * 1024;
    private const string ResourcePackage = "nanoFramework.ResourceManager";

    private readonly UserProject _project;
    private readonly string _source;
    private readonly string _namespace;
    private readonly string _class;
    private readonly string _name;
    private readonly string _codePath;
    private readonly string? _fileToEdit;

    /// <summary>Checks the names, and that nothing of the user's would be replaced.</summary>
    public Destination(string sourcePath, string type, string folder, string? name, string className, string? codeNamespace, bool editsProject)
    {
        folder = Path.GetFullPath(folder.Length == 0 ? "." : folder);
        _project = UserProject.Around(folder);
        _fileToEdit = editsProject ? _project.OnlyFile() : null;
        _source = Path.GetFileName(sourcePath);
        _namespace = codeNamespace ?? _project.Namespace;
        _class = className;
        _name = name ?? Names.FromFile(sourcePath, type, className);
        Require(_namespace.Split('.').All(Names.IsIdentifier), "--namespace", _namespace);
        Require(Names.IsIdentifier(_class), "--class", _class);
        Require(Names.IsMember(_name, _class), "--name", _name);
        _codePath = Path.Combine(folder, $"{_class}.{_name}.cs");

        var earlier = File.Exists(_codePath) ? AssetCode.Inspect(_codePath) : null;
        if (earlier is null && new[] { _codePath, DataPath }.FirstOrDefault(File.Exists) is { } foreign)
        {
            throw new BadInputException($"'{foreign}' exists and was not written by this command. Move it, or choose another --name.");
        }

        if (name is null && earlier is var (other, _) && other != Names.Quoted(_source))
        {
            throw new BadInputException($"{_class}.{_name} was made from {other}. Give --name {_name} to replace it, or another name to keep both.");
        }
    }

    private string DataPath => Path.ChangeExtension(_codePath, ".bin");

    /// <summary>Writes the files, and gives the lines that tell the user what was done and what is left to do.</summary>
    public List<string> Write(Asset asset, Store store)
    {
        var code = new AssetCode(_namespace, _class, _name, _source, asset);
        var files = new Dictionary<string, byte[]?>();
        List<XElement?> items = [_project.MissingCompileItem(_codePath)];
        bool isInCode = GoesInCode(asset, store);
        if (!isInCode || File.Exists(DataPath))
        {
            string resxPath = _project.ResxPath();
            var resx = new ResxFile(resxPath);
            string resource = $"{_class}_{_name}";
            files[DataPath] = isInCode ? null : asset.Data;
            if (!isInCode)
            {
                var (baseName, item) = _project.Resources(resxPath);
                files[_codePath] = Encoding.UTF8.GetBytes(code.InResource(baseName, resx.Set(resource, DataPath)));
                items.Add(item);
            }

            if (!isInCode || resx.Remove(resource))
            {
                files[resxPath] = resx.ToBytes();
            }
        }

        if (isInCode)
        {
            files[_codePath] = Encoding.UTF8.GetBytes(code.InCode());
        }

        int ramBytes = asset.RamBytes + (isInCode && asset.Data.Length <= AssetCode.WholeBytes ? asset.Data.Length : 0);
        List<string> report =
        [
            $"{_class}.{_name}: {asset.Description}; {asset.Data.Length:N0} bytes of flash, in {(isInCode ? "code" : "a resource")}.",
            $"It takes about {ramBytes:N0} bytes of RAM from its first use.",
            .. asset.Notes,
            .. Replacement(files),
            $"Wrote {string.Join(", ", files.Where(file => file.Value is not null).Select(file => Path.GetRelativePath(_project.Folder, file.Key)))} in {_project.Folder}",
            .. CompleteProject([.. items.OfType<XElement>()], needsPackage: !isInCode && !_project.Mentions(ResourcePackage), files),
            "Draw it with:",
            Example(asset),
        ];
        FileBatch.Write(files);
        return report;
    }

    private static void Require(bool isUsable, string option, string value)
    {
        if (!isUsable)
        {
            throw new BadInputException($"'{value}' cannot be a {option}. Use up to 60 letters, digits and underscores, starting with a letter, and no name that the class has already.");
        }
    }

    private bool GoesInCode(Asset asset, Store store)
    {
        int size = asset.Data.Length;
        if (store == Store.Resource || (store == Store.Auto && size > AutoCodeBytes))
        {
            return false;
        }

        int total = size + _project.Files("*.cs").Where(path => path != _codePath).Sum(path => AssetCode.Inspect(path)?.BytesInCode ?? 0);
        return total <= ProjectCodeBytes || (store == Store.Auto ? false
            : throw new BadInputException($"The project would have {total:N0} bytes of fonts and pictures in code, and the limit is {ProjectCodeBytes:N0}. Use --store resource."));
    }

    /// <summary>Says what an earlier run's files held, if they are about to get other contents.</summary>
    private string[] Replacement(Dictionary<string, byte[]?> files) =>
        File.Exists(_codePath) && new[] { _codePath, DataPath }.Any(path => files.GetValueOrDefault(path) is { } bytes && File.Exists(path) && !File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
            ? [$"This replaced the earlier {_class}.{_name} ({AssetCode.DescriptionIn(_codePath)}). To keep both, give each a --name."]
            : [];

    /// <summary>Puts the edited project among the files if that was asked for, and says what was added or is still to add.</summary>
    private List<string> CompleteProject(List<XElement> items, bool needsPackage, Dictionary<string, byte[]?> files)
    {
        List<string> report = [];
        void Add(string path, List<XElement> added)
        {
            files[path] = ProjectText.WithItems(path, added);
            report.AddRange([$"Added to {Path.GetFileName(path)}:", .. added.Select(item => $"  {item}")]);
        }

        if (_fileToEdit is not null && needsPackage && _project.ListsNanoPackages)
        {
            needsPackage = false;
            items.Add(new XElement("NanoPackage", new XAttribute("Include", ResourcePackage)));
            if (_project.MissingPackageEntry(ResourcePackage) is { } entry)
            {
                Add(_project.PackagesPath, [entry]);
            }
        }

        if (items.Count > 0 && _fileToEdit is not null)
        {
            Add(_fileToEdit, items);
        }
        else if (items.Count > 0)
        {
            report.AddRange(["Add to an ItemGroup of the .nfproj:", .. items.Select(item => $"  {item}"), "With --add-to-project, this command does that itself."]);
        }

        return needsPackage ? [.. report, $"The project needs the package {ResourcePackage}."] : report;
    }

    private string Example(Asset asset)
    {
        string member = Names.Escaped($"{_namespace}.{_class}.{_name}");
        return asset.Type == "Font" ? $"  display.Canvas.DrawText(\"text\", 0, 0, {member}, Color.White, Color.Black);" : $"  display.Canvas.DrawPicture({member}, 0, 0);";
    }
}
