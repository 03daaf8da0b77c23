import type { Layout } from "../list/layout";
import { doubtful, FREE, type Meaning } from "../list/meaning";
import { always, dependenciesSortedAs, type Convention } from "./convention";

/** What follows the simple name of an assembly, as in `Acme, Version=1.2.0.0, Culture=neutral`. */
const ASSEMBLY_DETAILS = /,\s*(?:Version|Culture|PublicKeyToken|processorArchitecture)\s*=.*/is;
/** The folder into which NuGet unpacks a package, as in `packages\Acme.1.2.0`. */
const PACKAGE_FOLDER = /(packages[\\/][^\\/]+?)(?:\.\d+){2}[^\\/]*/i;

const withoutVersion = (include: string): string => include.replace(ASSEMBLY_DETAILS, "").replace(PACKAGE_FOLDER, "$1");

/** An upgrade changes the version in an `Include`, and the item is still the same one. */
function meaningOfItems({ naming }: Layout): Meaning {
  const nameOf = (element: string): string | undefined => {
    const include = naming?.nameOf(element);
    return include && withoutVersion(include);
  };
  return { naming: { ...naming, nameOf, respell: withoutVersion } };
}

export const DOTNET: readonly Convention[] = [
  {
    example: ["a.csproj", '<Project><ItemGroup><Reference Include="Acme, Version=1.2.0.0" /></ItemGroup></Project>'],
    kinds: ["elements"],
    lists: /\/ItemGroup\/[^/]+$/,
    meaning: meaningOfItems,
  },
  {
    example: ["a.csproj", '<Project><ItemGroup><PackageReference Include="Acme" /></ItemGroup></Project>'],
    kinds: ["elements"],
    lists: /\/ItemGroup\/(?:(?:Global)?Package|Project)(?:Reference|Version)$/,
    meaning: dependenciesSortedAs("references", "by name", { order: "ignoreCase", sections: true }),
  },
  {
    example: ["a.csproj", '<Project><ItemGroup><Compile Remove="*" /><Compile Include="a.cs" /></ItemGroup></Project>'],
    kinds: ["elements"],
    lists: /\/ItemGroup\/[^/]+$/,
    negations: { mark: "Remove", item: /^<[^>]*\sRemove\s*=/ },
  },
  {
    // In F#, files are compiled in their order.
    example: ["a.csproj", '<Project><ItemGroup><None Include="a.png" /></ItemGroup></Project>'],
    files: /\.(?:cs|vb)proj$/,
    kinds: ["elements"],
    lists: /\/ItemGroup\/(?:Compile|Content|EmbeddedResource|None|Page|Reference|Resource)$/,
    meaning: always(FREE),
  },
  {
    example: ["a.xaml", "<StackPanel><Button /><Button /></StackPanel>"],
    files: /\.a?xaml$/,
    kinds: ["elements"],
    lists: /(?:Panel|Layout|Grid|Canvas|Definitions|Menu|Dictionaries)\/[^/]+$/,
    meaning: always(doubtful("These elements are laid out, or looked up, in their order.")),
  },
];
