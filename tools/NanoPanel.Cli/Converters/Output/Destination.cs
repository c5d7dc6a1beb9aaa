using System.Text;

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

    /// <summary>Checks the names, and that nothing of the user's would be replaced.</summary>
    public Destination(string sourcePath, string type, string folder, string? name, string className, string? codeNamespace)
    {
        folder = Path.GetFullPath(folder.Length == 0 ? "." : folder);
        _project = UserProject.Around(folder);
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

    /// <summary>Writes the files, and tells the user what is left to do.</summary>
    public void Write(Asset asset, Store store, TextWriter output)
    {
        var code = new AssetCode(_namespace, _class, _name, _source, asset);
        var files = new Dictionary<string, byte[]?>();
        List<string?> lines = [_project.MissingCompileLine(_codePath)];
        bool isInCode = GoesInCode(asset, store);
        if (!isInCode || File.Exists(DataPath))
        {
            string resxPath = _project.ResxPath();
            var resx = new ResxFile(resxPath);
            string resource = $"{_class}_{_name}";
            files[DataPath] = isInCode ? null : asset.Data;
            if (!isInCode)
            {
                var (baseName, line) = _project.Resources(resxPath);
                files[_codePath] = Encoding.UTF8.GetBytes(code.InResource(baseName, resx.Set(resource, DataPath)));
                lines.Add(line);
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

        FileBatch.Write(files);
        output.WriteLine($"{_class}.{_name}: {asset.Description}; {asset.Data.Length:N0} bytes of flash, in {(isInCode ? "code" : "a resource")}.");
        foreach (string note in asset.Notes)
        {
            output.WriteLine(Printable.Line(note));
        }

        output.WriteLine(Printable.Line($"Wrote {string.Join(", ", files.Where(file => file.Value is not null).Select(file => Path.GetRelativePath(_project.Folder, file.Key)))} in {_project.Folder}"));
        Advise(output, asset, [.. lines.OfType<string>()], needsPackage: !isInCode && !_project.Mentions(ResourcePackage));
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

    private void Advise(TextWriter output, Asset asset, string[] lines, bool needsPackage)
    {
        if (lines.Length > 0)
        {
            output.WriteLine("Add to an ItemGroup of the .nfproj:");
            Array.ForEach(lines, line => output.WriteLine($"  {Printable.Line(line)}"));
        }

        if (needsPackage)
        {
            output.WriteLine($"The project needs the package {ResourcePackage}.");
        }

        string member = Names.Escaped($"{_namespace}.{_class}.{_name}");
        output.WriteLine("Draw it with:");
        output.WriteLine(asset.Type == "Font" ? $"  display.Canvas.DrawText(\"text\", 0, 0, {member}, Color.White, Color.Black);" : $"  display.Canvas.DrawPicture({member}, 0, 0);");
    }
}
