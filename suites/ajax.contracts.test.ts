import { Button, ScriptManager, TextBox, UpdatePanel } from "control-contracts/controls";
import { describeControl } from "control-contracts/vitest";

describeControl(() => new UpdatePanel({ controls: [new TextBox(), new Button({ text: "Go" })] }));
describeControl(() => new ScriptManager());
