using System.Reflection;
using System.Runtime.CompilerServices;
using Mono.Cecil;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Simulator;

public class LoadingTests
{
    private const BindingFlags Everything = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    [Fact]
    public void Every_rewritten_method_is_valid_code()
    {
        var methods = FirmwareImage.Linked.Assemblies.SelectMany(assembly => assembly.GetTypes())
            .SelectMany(type => type.GetMembers(Everything)).OfType<MethodBase>().Where(method => method.GetMethodBody() is not null).ToList();

        Assert.NotEmpty(methods);
        Assert.All(methods, method => RuntimeHelpers.PrepareMethod(method.MethodHandle));
    }

    [Fact]
    public void Every_native_method_of_the_libraries_is_bound()
    {
        const string Libraries = "NanoPanel.Simulator.Libraries";
        using var built = ModuleDefinition.ReadModule(NanoProgram.Built(Libraries));
        using var linked = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, Libraries + ".dll"));
        static IEnumerable<MethodDefinition> Methods(ModuleDefinition module) => module.GetTypes().SelectMany(type => type.Methods);

        Assert.Equal(
            Methods(built).Where(method => method.IsInternalCall).Select(method => method.Name),
            Methods(linked).Where(method => method.Body?.Instructions[0].Operand is MethodReference { Name: nameof(Meter.EnterNative) }).Select(method => method.Name));
    }

    [Fact]
    public void A_missing_dependency_is_named()
    {
        using var program = new NanoProgram("class P { NanoPanel.Panel Panel; }");

        Assert.Equal("Sample.dll needs NanoPanel.dll, which is not beside it.", Refusal(program.Path));
    }

    [Fact]
    public void Other_files_are_refused_with_the_reason()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["text.dll"], "not a program");
        File.WriteAllBytes(folder["cut.dll"], File.ReadAllBytes(NanoProgram.Built("NanoPanel"))[..2000]);

        Assert.StartsWith("There is no file", Refusal(folder["none.dll"]));
        Assert.Contains("is not a .NET assembly", Refusal(folder["text.dll"]));
        Assert.Contains("cut.dll", Refusal(folder["cut.dll"]));
        Assert.Contains("was not built for nanoFramework", Refusal(typeof(Machine).Assembly.Location));
    }

    private static string Refusal(string path, params string[] folders) => Assert.Throws<FirmwareLoadException>(() => FirmwareImage.Load(path, folders)).Message;
}
