// The ways in which the text of a flag becomes the value of an option.
import * as v from "valibot";
import { UsageError } from "../outcomes.js";
import { SHARD } from "./values.js";

/** `texts` has an entry for each time that the flag was given. */
export type FlagReader = (texts: readonly string[], flag: string) => unknown;

export const asList: FlagReader = (texts) => texts;

export const asCommaList: FlagReader = (texts) => texts.flatMap((text) => text.split(",").map((item) => item.trim()));

export const asNumber: FlagReader = (texts) => Number(texts.at(-1));

export const asWholeNumber: FlagReader = (texts, flag) => {
  const text = texts.at(-1) ?? "";
  if (/^-?\d{1,15}$/.test(text)) return Number(text);
  throw new UsageError(`--${flag} must be a whole number, but it is "${text}".`);
};

export const asShard: FlagReader = (texts, flag) => {
  const text = texts.at(-1) ?? "";
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  const shard = { index: Number(index), count: Number(count) };
  if (v.is(SHARD, shard)) return shard;
  throw new UsageError(`--${flag} takes a part and the number of parts, from 1/3 to 3/3 say, but it is "${text}".`);
};

export const asWaivers: FlagReader = (texts, flag) => {
  const waivers = texts.map((text) => {
    const [, law, reason] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (law === undefined || reason === undefined)
      throw new UsageError(`--${flag} takes law=reason, but "${text}" gives no reason.`);
    return [law.trim(), reason.trim()];
  });
  return Object.fromEntries(waivers);
};
