// The package ships its C# as source, which tsc does not copy. It is compiled on the user's machine.
import { cpSync, rmSync } from "node:fs";

for (const folder of ["contracts/hosts/dotnet/agent", "contracts/hosts/folder/server"]) {
  const [from, to] = [folder, `dist/${folder}`].map((path) => new URL(`../${path}`, import.meta.url));
  // Every file there is compiled, so one that was left from an earlier build would break it.
  rmSync(to, { recursive: true, force: true });
  cpSync(from, to, { recursive: true });
}
