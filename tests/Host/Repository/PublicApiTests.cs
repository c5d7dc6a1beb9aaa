using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace NanoPanel.HostTests.Repository;

/// <summary>
/// Holds each library's public API equal to its PublicApi.txt. To rewrite the listings:
/// <c>dotnet test tests/Host --filter PublicApi -e WRITE_PUBLIC_API=1</c>.
/// </summary>
public class PublicApiTests
{
    private static readonly SymbolDisplayFormat Format = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces,
        memberOptions: SymbolDisplayMemberOptions.IncludeAccessibility | SymbolDisplayMemberOptions.IncludeModifiers | SymbolDisplayMemberOptions.IncludeType
            | SymbolDisplayMemberOptions.IncludeParameters | SymbolDisplayMemberOptions.IncludeConstantValue | SymbolDisplayMemberOptions.IncludeRef,
        delegateStyle: SymbolDisplayDelegateStyle.NameOnly,
        parameterOptions: SymbolDisplayParameterOptions.IncludeType | SymbolDisplayParameterOptions.IncludeName | SymbolDisplayParameterOptions.IncludeDefaultValue
            | SymbolDisplayParameterOptions.IncludeModifiers | SymbolDisplayParameterOptions.IncludeExtensionThis,
        propertyStyle: SymbolDisplayPropertyStyle.ShowReadWriteDescriptor,
        kindOptions: SymbolDisplayKindOptions.IncludeMemberKeyword | SymbolDisplayKindOptions.IncludeTypeKeyword,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes | SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    [Theory]
    [MemberData(nameof(PackageListTests.Libraries), MemberType = typeof(PackageListTests))]
    public void The_listing_is_the_public_API(string library)
    {
        string listing = Checkout.PathOf($"firmware/{library}/PublicApi.txt");
        string[] actual = [.. Describe(Load(library).GlobalNamespace)];
        if (Environment.GetEnvironmentVariable("WRITE_PUBLIC_API") == "1")
        {
            File.WriteAllText(listing, string.Concat(actual.Select(line => line + "\n")));
        }

        string[] listed = File.ReadAllLines(listing);
        var changes = listed.Except(actual).Select(line => "- " + line).Concat(actual.Except(listed).Select(line => "+ " + line));
        Assert.True(listed.SequenceEqual(actual), $"{library}'s public API changed. If that is meant, run this test with -e WRITE_PUBLIC_API=1.\n{string.Join('\n', changes)}");
    }

    private static IAssemblySymbol Load(string library)
    {
        // The copies beside the tests are rewritten for the PC; "built" has them as the compiler left them.
        var references = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "built"), "*.dll")
            .Append(Path.Combine(AppContext.BaseDirectory, "core", "mscorlib.dll")).Select(file => MetadataReference.CreateFromFile(file));
        return CSharpCompilation.Create(null, references: references).SourceModule.ReferencedAssemblySymbols.Single(assembly => assembly.Name == library);
    }

    private static IEnumerable<string> Describe(INamespaceOrTypeSymbol scope)
    {
        foreach (var member in scope.GetMembers().Where(IsVisible).OrderBy(member => member is INamespaceOrTypeSymbol).ThenBy(member => member.Name, StringComparer.Ordinal)
            .ThenBy(member => member.ToDisplayString(Format), StringComparer.Ordinal))
        {
            if (member is not INamespaceSymbol)
            {
                yield return member is INamedTypeSymbol type ? Heading(type) : "    " + member.ToDisplayString(Format);
            }

            foreach (string line in member is INamespaceOrTypeSymbol inner ? Describe(inner) : [])
            {
                yield return line;
            }
        }
    }

    // Accessors are shown with their property or event.
    private static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
        && symbol is not IMethodSymbol { AssociatedSymbol: not null }
        && symbol is not { ContainingType.TypeKind: TypeKind.Enum, IsStatic: false }
        && symbol is not IMethodSymbol { ContainingType.TypeKind: TypeKind.Delegate, MethodKind: not MethodKind.DelegateInvoke };

    private static string Heading(INamedTypeSymbol type)
    {
        string modifier = type.TypeKind != TypeKind.Class ? "" : type.IsStatic ? "static " : type.IsAbstract ? "abstract " : type.IsSealed ? "sealed " : "";
        var bases = type.Interfaces.Prepend(type.EnumUnderlyingType ?? (type is { TypeKind: TypeKind.Class, BaseType.SpecialType: not SpecialType.System_Object } ? type.BaseType : null))
            .Where(parent => parent is not null && IsVisible(parent)).Select(parent => parent.ToDisplayString()).ToList();
        return modifier + type.ToDisplayString(Format) + (bases.Count > 0 ? " : " + string.Join(", ", bases) : "");
    }
}
