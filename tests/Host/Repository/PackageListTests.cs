using System.Xml.Linq;

namespace NanoPanel.HostTests.Repository;

/// <summary>NuGet reads packages.config and a .nuspec without MSBuild, so they repeat what nfproj-props says.</summary>
public class PackageListTests
{
    private const string CoreLibrary = "nanoFramework.CoreLibrary";

    private static readonly string Version = Elements("nfproj-props/Version.props", "Version").Single().Value;

    private static readonly Dictionary<string, string> KnownVersions = Elements("nfproj-props/Packages.props", "KnownNanoPackage").ToDictionary(
        Include,
        package => Include(package) == CoreLibrary ? Elements("nfproj-props/Packages.props", "NanoCoreLibraryVersion").Single().Value : package.Attribute("Version").Value);

    public static TheoryData<string> Libraries => ["NanoPanel", "NanoPanel.Graphics", "NanoPanel.Esp32"];

    public static TheoryData<string> Projects =>
        [.. File.ReadLines(Checkout.PathOf("Firmware.sln")).SelectMany(line => line.Split('"')).Where(part => part.EndsWith(".nfproj", StringComparison.Ordinal)).Select(path => path.Replace('\\', '/'))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Packages_config_lists_the_projects_packages(string project) =>
        Assert.Equal(Packages(project).Order(), Listed(Beside(project, "packages.config"), "package").Order());

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_assembly_has_the_products_version(string project) =>
        Assert.Contains($"[assembly: AssemblyVersion(\"{Version}.0\")]", File.ReadAllLines(Checkout.PathOf(Beside(project, "Properties/AssemblyInfo.cs"))));

    [Theory]
    [MemberData(nameof(Libraries))]
    public void The_nuspec_has_the_products_version_and_the_projects_dependencies(string library)
    {
        string project = $"firmware/{library}/{library}.nfproj", nuspec = Path.ChangeExtension(project, "nuspec");

        // The libraries use each other's internals, so only equal versions go together.
        var siblings = Elements(project, "ProjectReference").Select(reference => $"{Path.GetFileNameWithoutExtension(Include(reference).Replace('\\', '/'))} [{Version}]");

        Assert.Equal(library, Elements(nuspec, "id").Single().Value);
        Assert.Equal(Version, Elements(nuspec, "version").Single().Value);
        Assert.Equal(Packages(project).Concat(siblings).Order(), Listed(nuspec, "dependency").Order());
    }

    [Theory]
    [MemberData(nameof(Libraries))]
    public void App_has_every_package_of_the_libraries_because_flash_restores_only_its_list(string library) =>
        Assert.Empty(Packages($"firmware/{library}/{library}.nfproj").Except(Packages("firmware/App/App.nfproj")));

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_project_lists_each_source_file_in_its_folder(string project)
    {
        string folder = Path.GetDirectoryName(Checkout.PathOf(project));
        var files = Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file).Replace('/', '\\'));

        Assert.Equal(files.Where(file => file.Split('\\')[0] is not ("bin" or "obj")).Order(), Elements(project, "Compile").Select(Include).Order());
    }

    private static IEnumerable<string> Packages(string project) => Elements(project, "NanoPackage").Select(Include).Append(CoreLibrary).Select(id => $"{id} {KnownVersions[id]}");

    private static IEnumerable<string> Listed(string file, string name) => Elements(file, name).Select(package => $"{package.Attribute("id").Value} {package.Attribute("version").Value}");

    private static IEnumerable<XElement> Elements(string file, string name) => XDocument.Load(Checkout.PathOf(file)).Descendants().Where(element => element.Name.LocalName == name);

    private static string Include(XElement item) => item.Attribute("Include").Value;

    private static string Beside(string project, string file) => Path.Combine(Path.GetDirectoryName(project), file);
}
