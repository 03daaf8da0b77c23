import { doubtful } from "../list/meaning";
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
    example: ["a.xaml", "<StackPanel><Button /><Button /></StackPanel>"],
    files: /\.a?xaml$/,
    kinds: ["elements"],
    lists: /(?:Panel|Layout|Grid|Canvas|Definitions|Menu|Dictionaries)\/[^/]+$/,
    meaning: always(doubtful("These elements are laid out, or looked up, in their order.")),
  },
];
