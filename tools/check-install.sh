#!/usr/bin/env bash
# Installs the package into empty projects, from `npm pack` and from a git URL, and uses it as a newcomer would.
# It needs the package registry, so it is a step of CI rather than a test. The git URL sees only what is committed.
set -euo pipefail
repo=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server" 2>/dev/null; rm -rf "$work"' EXIT
# With a cache of its own, the .NET agent is compiled from the installed package. With CI, its suite cannot be skipped.
export NO_COLOR=1 CI=true CONTROL_CONTRACTS_CACHE="$work/cache"

fail() { echo "check-install: $*" >&2; exit 1; }
version_of() { node -p "require('$repo/node_modules/$1/package.json').version"; }

try_project() {
  mkdir "$work/$1" && cd "$work/$1"
  echo '{ "private": true, "type": "module" }' > package.json
  npm install --silent --save-dev "$2" "vitest@$(version_of vitest)" "typescript@$(version_of typescript)"
  for heavy in echarts node-sqlite3-wasm; do [ ! -e "node_modules/$heavy" ] || fail "$heavy was installed"; done

  cp "$repo/examples/counter/counter.ts" .
  sed 's#\.\./examples/counter/#./#' "$repo/suites/counter.contracts.test.ts" > counter.contracts.test.ts
  cp "$repo/tools/bench/Counter.cs" .
  cat > dotnet.contracts.test.ts <<'TS'
import { dotnet, type DotnetOptions } from "control-contracts/dotnet";
import { describeControl } from "control-contracts/vitest";
const options: DotnetOptions = { set: { Count: 2 } };
describeControl(dotnet("Counter.cs", "Counter", options));
// @ts-expect-error
export const misspelt = () => dotnet("Counter.cs", "Counter", { sett: {} });
TS
  cat > types.ts <<'TS'
import { checkControl, type Report } from "control-contracts";
import { Button, GridView } from "control-contracts/controls";
export const report: Promise<Report> = checkControl(() => new GridView({ pageSize: 3, headerStyle: { font: { bold: true } } }));
// @ts-expect-error
new Button({ text: 1 });
// @ts-expect-error
new Button().on("clack", () => {});
TS
  npx tsc --noEmit --strict --noImplicitOverride --module nodenext --target es2023 ./*.ts
  npx tsc --listFilesOnly --module nodenext --target es2023 ./*.ts > types.log
  if grep -q /valibot/ types.log; then fail "the public declarations need valibot's"; fi
  npx vitest run contracts --reporter=dot --reporter=control-contracts/reporter

  sed -i 's/ViewState\["Count"\] = value/ViewState["count"] = value/' Counter.cs
  if npx control-contracts controls Counter.cs > broken.log 2>&1; then fail "Counter.cs passed with a misspelt key"; fi
  grep -q "properties-read-back" broken.log || fail "the failure of Counter.cs does not name properties-read-back"
  rm dotnet.contracts.test.ts

  sed -i '/controls.clear()/d' counter.ts
  if npx vitest run contracts > broken.log 2>&1; then fail "Counter passed without controls.clear()"; fi
  grep -q "idempotent child creation" broken.log || fail "the failure does not name idempotent child creation"

  cat > use.js <<'JS'
import assert from "node:assert";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { openControl } from "control-contracts";
import { Chart, createHandler, Page, Pager, SqliteConnection } from "control-contracts/controls";

assert.throws(() => new SqliteConnection(), /npm install node-sqlite3-wasm/);
const chart = () => new Chart({ dataSource: [{ x: "a", y: 1 }], series: [{ xValueMember: "x", yValueMembers: "y" }] });
await assert.rejects(openControl(chart), /npm install echarts/);

const SCRIPTED = '<form method="post"><button type="button" onclick="missing()">Go</button></form>';
const handler = createHandler(() => new Page({ controls: [new Pager({ id: "pager" })] }));
const server = createServer(async (incoming, outgoing) => {
  const { method, headers, url } = incoming;
  if (url === "/Scripted.aspx") return outgoing.writeHead(200, { "content-type": "text/html" }).end(SCRIPTED);
  const response = await handler(new Request(`http://${headers.host}${url}`, { method, headers, body: method === "POST" ? await buffer(incoming) : null }));
  outgoing.writeHead(response.status, [...response.headers].flat()).end(await response.text());
}).listen(0, "127.0.0.1", () => writeFileSync("port", String(server.address().port)));
JS
  node use.js &
  server=$!
  for _ in $(seq 100); do [ -s port ] && break; sleep 0.2; done
  [ -s port ] || fail "the runtime did not start serving"
  npx control-contracts check "http://127.0.0.1:$(cat port)/Page.aspx"
  npx control-contracts check "http://127.0.0.1:$(cat port)/Scripted.aspx" --browser > browser.log 2>&1 || true
  grep -q "missing is not defined" browser.log || fail "--browser did not find a script's error: $(cat browser.log)"
  kill "$server"
  server=
  echo "check-install: works from $1"
}

(cd "$repo" && npm pack --silent --pack-destination "$work" >/dev/null)
try_project tarball "$(echo "$work"/control-contracts-*.tgz)"
try_project git "git+file://$repo#$(git -C "$repo" rev-parse HEAD)"
