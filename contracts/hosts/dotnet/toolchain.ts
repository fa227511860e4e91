import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { CannotCheckError } from "../../page/wire/errors.js";

export interface Toolchain {
  readonly compiler: string;
  /** The program that runs an assembly. On Windows an assembly runs by itself. */
  readonly mono: string | undefined;
}

function findToolchain(): Toolchain | undefined {
  if (process.platform === "win32") {
    const windows = process.env.SystemRoot ?? "C:\\Windows";
    const compiler = ["Framework64", "Framework"]
      .map((folder) => join(windows, "Microsoft.NET", folder, "v4.0.30319", "csc.exe"))
      .find((file) => existsSync(file));
    return compiler === undefined ? undefined : { compiler, mono: undefined };
  }
  const [mono, compiler] = ["mono", "mcs"].map(findOnPath);
  return mono === undefined || compiler === undefined ? undefined : { compiler, mono };
}

/** What must be installed before a .NET control can be hosted. */
export function missingToolchain(): string | undefined {
  if (findToolchain()) return undefined;
  return process.platform === "win32" ? ".NET Framework 4.5 or later" : "Mono";
}

export function requireToolchain(what = "A .NET control"): Toolchain {
  const toolchain = findToolchain();
  if (toolchain) return toolchain;
  throw new CannotCheckError(
    process.platform === "win32"
      ? `${what} needs .NET Framework 4.5 or later, and its csc.exe was not found.`
      : `${what} needs Mono, and mono and mcs are not both on the PATH. On Debian or Ubuntu: ` +
          "apt-get install mono-devel libmono-system-web-extensions4.0-cil",
  );
}

function findOnPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, program)).find((file) => existsSync(file));
}
