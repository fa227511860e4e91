// The schemas of options that are too long for a row of the table, or that several rows share.
import * as v from "valibot";
import { allOptional, FILLED_TEXT, FUNCTION, listOf, NOT_BLANK, objectOf, type Schema, tableOf } from "../schemas.js";

/** A timer overflows beyond about this many seconds. */
const MAX_SECONDS = 2_000_000;
const MAX_JOBS = 64;

export const SECONDS = v.message(
  v.pipe(v.number(), v.gtValue(0), v.maxValue(MAX_SECONDS)),
  `a number of seconds above 0 and at most ${MAX_SECONDS}`,
);

const ABOVE_ZERO = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
export const COUNT = v.message(ABOVE_ZERO, "a whole number above 0");
export const JOB_COUNT = v.message(v.pipe(ABOVE_ZERO, v.maxValue(MAX_JOBS)), `a whole number from 1 to ${MAX_JOBS}`);

export const SHARD = v.message(
  v.pipe(
    v.object({ index: COUNT, count: COUNT }),
    v.check(({ index, count }) => index <= count),
  ),
  "an object with a count, and an index from 1 to that count",
);

export const LAW_IDS = listOf("law ids", v.string());
export const LABELS = listOf("strings or regular expressions", v.union([v.string(), v.instance(RegExp)]));

export const FIELD_VALUES = tableOf(
  "text, numbers, true, false or lists of options, by a field's label or name",
  v.union([v.string(), v.number(), v.boolean(), listOf("options", v.string())]),
);

export const ARBITRARIES = tableOf(
  "fast-check arbitraries or false, by property",
  v.union([v.literal(false), v.object({ generate: FUNCTION })]),
);

export const NAMED_STRINGS = tableOf("strings, by name", NOT_BLANK);

export const SIGN_IN_WANTED = "a function, or an object with a path, a user and perhaps a password";

function signInWith(password: Schema<string>): Schema<object> {
  const form = objectOf({ path: FILLED_TEXT, user: FILLED_TEXT, password: v.nullish(password) });
  // A union would not say which key of the form is wrong.
  return v.message(
    v.lazy((given) => (typeof given === "function" ? FUNCTION : form)),
    SIGN_IN_WANTED,
  );
}

/** The HTTP host has its own message for an empty password, which says where to put one. */
export const SIGN_IN = signInWith(v.string());
export const SIGN_IN_IN_FILE = signInWith(FILLED_TEXT);

/** The API leaves credentials to the HTTP host, which checks them also for `openPage` and a `signIn` function. */
export const CHECKED_BY_HOST = v.unknown();

const VISITOR_LIST = "objects with headers or cookies, or with signIn";
const VISITOR = objectOf(allOptional({ headers: CHECKED_BY_HOST, cookies: CHECKED_BY_HOST, signIn: CHECKED_BY_HOST }));
export const VISITORS = listOf(
  VISITOR_LIST,
  v.custom<object>((visitor) => v.is(VISITOR, visitor)),
);
export const VISITORS_IN_FILE = listOf(
  VISITOR_LIST,
  objectOf(allOptional({ headers: NAMED_STRINGS, cookies: NAMED_STRINGS, signIn: SIGN_IN_IN_FILE })),
);
