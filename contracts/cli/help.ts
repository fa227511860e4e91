export const HELP = `Usage:
  control-contracts check <url...>        Hold Web Forms pages to the page laws.
  control-contracts check <folder>        Host the site in this folder, and check all its pages.
  control-contracts compare <url> <url>   Find the shortest sequence on which two pages, or two sites, differ.
  control-contracts controls <dll, .cs or .ascx> [type...]
                                          Hold .NET controls to their laws: those named, or every public one.
  control-contracts merge <json...>       Join the JSON reports of shards into the reports of one run.

Configuration:
  --config <file>            Default: control-contracts.config.ts, .mts, .js or .mjs, if there is one. Flags win.
  --no-config                Use no file. --no-crawl, --no-writes and so on leave out one thing that it says.

Search:
  --seed <number>            Default: 1.
  --time <seconds>           Search each page or control for about this long.
  --ignore <selector>        Leave a region out, such as "#advert".
  --avoid <text>             Leave alone actions and fields with this in their label or name.
  --cases <folder>           Where failures are saved, to run first next time. Default: __cases__.
  --no-cases                 Neither read nor save cases.
  --replay <file>            Run one saved case and nothing else.

Laws (check and controls):
  --only <law,law>           Run only these.
  --must-exercise <law,law>  Fail if one of these is not exercised.
  --waive <law=reason>       Accept a broken law. The waiver fails once the law holds.
  --capability <name>        Declare a capability, such as shared-by-tabs.
  --strict                   Make advice a failure.

Browser:
  --browser                  Run the page's script, in the machine's Chrome, Edge or Chromium.
  --browser-path <file>      The browser's program, if it is not in a usual place.
  --allow-origin <origin>    Let it load scripts and styles from another origin.

Controls:
  --reference <dll>          A further assembly that the controls need.
  --web-config <file>        The web.config to host them under.

A whole site (check and compare):
  --crawl                    Follow links, and the pages that postbacks lead to.
  --max-pages <number>       End a crawl at this many pages. Default: 500.
  --page <path>              Check only this page of a folder. With --crawl, start there.
  --sign-in <path>           Fill in the login form at this path.
  --user <name>              Sign in as this user, with the password in CONTROL_CONTRACTS_PASSWORD.
                             A second user's password is in CONTROL_CONTRACTS_PASSWORD_2.
  --jobs <number>            Check this many pages side by side. Default: 1.
  --shard <part/parts>       Check one part of the pages, such as 2/3.

Connection (check and compare):
  --header "<name>: <value>" Send a header.
  --cookie <name=value>      Start with a cookie.
  --visitor <name>           The headers and cookies that follow are this visitor's alone.
  --timeout <seconds>        How long to wait for one reply. Default: 15, or 60 for a folder.

Safety:
  --writes                   Allow actions that look like writes. Sign-out is never allowed.
  --is-write <text>          Actions with this in their label or name are writes.
  --not-write <text>         They are not, whatever they are called or seem to do.
  --reset <command>          Run a shell command before each sequence, to put data back.
  --allow-remote             Allow a host other than loopback, or a folder whose configuration names one.

Known failures:
  --baseline <file>          Fail only on what this file does not list. If there is none, write it.
  --update-baseline          Accept what this run finds, and remove what no longer fails.

Output:
  --json                     Print only JSON.
  --junit <file>             Write JUnit XML.
  --html <file>              Write a report to look at.
  --help, --version

Options that name one thing, such as --ignore or --header, may be repeated.
Exit code: 0 the laws hold, 1 a law is broken or the pages differ, 2 could not check, 130 interrupted.
`;
