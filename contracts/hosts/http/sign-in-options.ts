import * as v from "valibot";
import type { Client } from "../../page/client.js";
import { SIGN_IN, SIGN_IN_WANTED } from "../../define/options/values.js";
import { UsageError } from "../../define/outcomes.js";
import type { Identity } from "./settings.js";

export const PASSWORD_VARIABLE = "CONTROL_CONTRACTS_PASSWORD";

/** A login page with a box for the name and one for the password. */
export interface SignInForm {
  /** Of the login page, such as "/Account/Login.aspx". */
  readonly path: string;
  readonly user: string;
  /** Default: the environment variable CONTROL_CONTRACTS_PASSWORD. */
  readonly password?: string;
}

/**
 * For any other login. It gets a stranger's tab at the address being checked, and either signs in there or returns the
 * headers and cookies of someone who has.
 */
export type SignInFunction = (client: Client) => Promise<Identity | void> | Identity | void;

export type SignIn = SignInForm | SignInFunction;

export function checkedSignIn(signIn: SignIn, address: URL): Required<SignInForm> | SignInFunction {
  if (!v.is(SIGN_IN, signIn)) throw new UsageError(`The option "signIn" must be ${SIGN_IN_WANTED}.`);
  if (typeof signIn === "function") return signIn;
  const password = signIn.password ?? process.env[PASSWORD_VARIABLE];
  if (!password)
    throw new UsageError(`Put the password of ${signIn.user} in the environment variable ${PASSWORD_VARIABLE}.`);
  const page = URL.canParse(signIn.path, address.href) ? new URL(signIn.path, address) : undefined;
  if (page?.origin !== address.origin)
    throw new UsageError("The login page must be a path on the site that is checked, such as /Login.aspx.");
  return { path: page.href, user: signIn.user, password };
}
