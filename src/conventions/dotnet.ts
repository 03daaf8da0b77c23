import { indexArray } from "../core/indexes";
import type { Layout } from "../list/layout";
import { doubtful, fixed, FREE, type Meaning, type Tie } from "../list/meaning";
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

const UPDATE = /^<[^>]*\sUpdate\s*=/;

/** An `Update` changes the items that are there by then, so it keeps its place among those that it may mean. */
function meaningOfUpdates({ text, open, close, values, naming }: Layout): Meaning | undefined {
  if (!text.slice(open, close).includes("Update")) return undefined;
  const ties = (): Tie[] => {
    const elements = values.toArray();
    const names = elements.map((element) => (naming?.nameOf(element) ?? "*").toLowerCase());
    const mayMeet = (one: number, other: number): boolean =>
      names[one] === names[other] || /[*?$@;]/.test(names[one]! + names[other]);
    const all = indexArray(0, elements.length);
    const why = "An Update changes only the items above it.";
    return all
      .filter((cell) => UPDATE.test(elements[cell]!))
      .flatMap((update) =>
        all
          .filter((other) => other !== update && mayMeet(update, other))
          .map((other) => ({ first: Math.min(update, other), second: Math.max(update, other), why, isKept: true })),
      );
  };
  return { ties };
}

export const DOTNET: readonly Convention[] = [
  {
    example: ["a.csproj", "<Project><PropertyGroup><NoWarn>CS2;CS1</NoWarn></PropertyGroup></Project>"],
    files: /\.(?:\w+proj|props|targets)$/,
    kinds: ["array"],
    lists:
      /\/(?:NoWarn|(?:MSBuild)?Warnings(?:Not)?As(?:Errors|Messages)|DefineConstants|TargetFrameworks|RuntimeIdentifiers|PackageTags|SatelliteResourceLanguages|Configurations|Platforms)\/text\(\)$/,
    division: { mark: ";", spread: /^[$@]\(/ },
  },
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
    presets: {
      dotnet: {
        description: "The references of MSBuild projects",
        files: ["**/*.{csproj,fsproj,vbproj}", "**/*.props"],
        lists: ["/**/ItemGroup/*"],
      },
    },
  },
  {
    example: ["a.csproj", '<Project><ItemGroup><Compile Remove="*" /><Compile Include="a.cs" /></ItemGroup></Project>'],
    kinds: ["elements"],
    lists: /\/ItemGroup\/[^/]+$/,
    negations: { mark: "Remove", item: /^<[^>]*\sRemove\s*=/ },
  },
  {
    example: ["a.csproj", '<Project><ItemGroup><None Include="b" /><None Update="a" /></ItemGroup></Project>'],
    kinds: ["elements"],
    lists: /\/ItemGroup\/[^/]+$/,
    meaning: meaningOfUpdates,
  },
  {
    example: ["a.fsproj", '<Project><ItemGroup><Compile Include="Types.fs" /></ItemGroup></Project>'],
    files: /\.fsproj$/,
    kinds: ["elements"],
    lists: /\/ItemGroup\/Compile(?:Before|After)?$/,
    meaning: always(fixed("F# compiles these files in their order, and each sees only those above it.")),
  },
  {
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
