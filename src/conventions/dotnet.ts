import { doubtful, FREE } from "../list/meaning";
import { always, dependenciesSortedAs, type Convention } from "./convention";

export const DOTNET: readonly Convention[] = [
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
