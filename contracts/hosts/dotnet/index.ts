import { UsageError } from "../../define/outcomes.js";
import { type HostedFactory, hostedFactory } from "../hosted-factory.js";
import { Agent } from "./agent.js";
import { compileAgent } from "./compile.js";
import { usingCompiledMarkup } from "./compiled-markup.js";
import { DotnetHost } from "./dotnet-host.js";
import { checkedDotnetOptions, type DotnetOptions, type FileName } from "./options.js";
import { Subject } from "./subject.js";
import { place, requireFiles, stemOf, targetOf } from "./target.js";
import { missingToolchain, requireToolchain } from "./toolchain.js";

type Files = FileName | readonly FileName[];

/**
 * A .NET control, to go wherever a factory of controls goes. `file` is a DLL, the name of a framework assembly, one or
 * more .cs files, or an .ascx. `type` can be left out where they hold one control. Checking a control runs its code.
 */
export function dotnet(file: Files, type?: string, options?: DotnetOptions): HostedFactory;
export function dotnet(file: Files, options: DotnetOptions): HostedFactory;
export function dotnet(file: Files, second?: string | DotnetOptions, third?: DotnetOptions): HostedFactory {
  const [type, given = {}] = typeof second === "object" && third === undefined ? [undefined, second] : [second, third];
  if (type !== undefined && (typeof type !== "string" || type === "")) {
    throw new UsageError('The second argument of dotnet() must be the name of a class, such as "Acme.Pager".');
  }
  const options = checkedDotnetOptions(given);
  const target = targetOf(file, options);
  const name = type?.split(/[.+]/).at(-1) ?? stemOf(target);
  if (target.kind === "user control" && type !== undefined && type !== stemOf(target)) {
    throw new UsageError(`${target.files[0]} is one control, ${stemOf(target)}. Leave "${type}" out.`);
  }
  return hostedFactory({
    name: target.kind === "user control" ? stemOf(target) : name,
    missing: missingToolchain,
    async startHost(hostOptions, seed) {
      const toolchain = requireToolchain();
      requireFiles(target);
      const [{ plan, origin }, program] = await Promise.all([place(target, toolchain), compileAgent(toolchain)]);
      const start = usingCompiledMarkup(plan, { ...origin, type, set: options.set, markup: options.markup }, program);
      const agent = new Agent(toolchain, program, start.plan);
      try {
        const subject = await Subject.load(agent, start.declaration);
        if (!subject.stopped) await start.keep(subject.facts.built);
        return await DotnetHost.start(subject, hostOptions, seed);
      } catch (error) {
        await agent.close();
        throw error;
      }
    },
  });
}

/** The full names of the public controls, those that cannot be hosted included. `dotnet` takes each as its type. */
export async function publicControlsIn(file: Files, options: DotnetOptions = {}): Promise<string[]> {
  const target = targetOf(file, checkedDotnetOptions(options));
  const toolchain = requireToolchain();
  requireFiles(target);
  if (target.kind === "user control") return [stemOf(target)];
  const [{ plan, origin }, program] = await Promise.all([place(target, toolchain), compileAgent(toolchain)]);
  const agent = new Agent(toolchain, program, plan);
  try {
    return (await agent.prepare<{ types: string[] }>("list", { do: "list", ...origin })).types;
  } finally {
    await agent.close();
  }
}
