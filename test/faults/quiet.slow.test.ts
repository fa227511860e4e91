// Correct controls with habits that a careless law would take for faults.
import { checkControl } from "control-contracts";
import { CheckBox, Label, TextBox } from "control-contracts/controls";
import { expect, test } from "vitest";
import { failuresIn } from "./fault.js";
import { button, link, Rebuilding, Tally, Widget } from "./twins.js";

const CORRECT = [
  class TimedNotice extends Widget {
    build() {
      return [
        button("go", "Go", () => (this.findControl("notice").text = `Saved at ${new Date().toISOString()}`)),
        new Label({ id: "notice" }),
      ];
    }
    onLoad() {
      this.findControl("notice").text = "";
    }
  },

  class Coin extends Widget {
    build() {
      return [button("toss", "Toss", () => this.viewState.set("side", Math.random() < 0.5 ? "heads" : "tails"))];
    }
    caption() {
      return `It shows ${this.viewState.get("side", "nothing")}`;
    }
  },

  class ValidatedAge extends Widget {
    complaint = "";
    accept({ text }) {
      if (/^\d+$/.test(text)) this.viewState.set("age", text);
      else this.complaint = ` "${text}" is not a number.`;
    }
    build() {
      return [new TextBox({ id: "age" }), button("ok", "OK", () => this.accept(this.findControl("age")))];
    }
    caption() {
      return `Age ${this.viewState.get("age", "unknown")}.${this.complaint}`;
    }
  },

  class ClearedSearch extends Widget {
    build() {
      const query = new TextBox({ id: "query" });
      const search = () => this.viewState.set("asked", query.text);
      return [
        query,
        new TextBox({ id: "key", textMode: "password" }),
        button("go", "Search", search),
        button("clear", "Clear", () => ((query.text = ""), search())),
      ];
    }
    caption() {
      return this.viewState.get("asked", "") && `Results for ${this.viewState.get("asked")}`;
    }
  },

  class ClampedStepper extends Tally {
    get count() {
      return Math.min(this.maximum, Math.max(1, super.count));
    }
    set count(value) {
      super.count = value;
    }
    get value() {
      return this.count;
    }
    set value(value) {
      this.count = value;
    }
    get maximum() {
      return this.viewState.get("maximum", 3);
    }
    set maximum(value) {
      if (value > 0) this.viewState.set("maximum", value);
    }
    get isFull() {
      return this.count === this.maximum;
    }
    onPreRender() {
      this.findControl("up").enabled = !this.isFull;
    }
  },

  class TidiedProperties extends Widget {
    get code() {
      return this.viewState.get("code", "");
    }
    set code(value) {
      this.viewState.set("code", value.trim().toUpperCase());
    }
    get title() {
      return this.viewState.get("title") || "Untitled";
    }
    set title(value) {
      this.viewState.set("title", value);
    }
    get kind() {
      return this.viewState.get("kind", "info");
    }
    set kind(value) {
      this.viewState.set("kind", value);
    }
    caption() {
      return `${{ info: "Note", warning: "Careful" }[this.kind].toUpperCase()} ${this.title} ${this.code}`;
    }
  },

  class DateChangedInPlace extends Widget {
    get date() {
      return this.viewState.get("date", new Date(0));
    }
    set date(value) {
      this.viewState.set("date", value);
    }
    build() {
      return [link("next", "Next", () => this.advance(this.date))];
    }
    advance(date) {
      date.setUTCMonth(date.getUTCMonth() + 1);
      this.date = date;
    }
    caption() {
      return this.date.toISOString().slice(0, 7);
    }
  },

  class OwnState extends Widget {
    #count = 0;
    get count() {
      return this.#count;
    }
    set count(value) {
      this.#count = value;
    }
    build() {
      return [button("up", "+", () => (this.#count += 1))];
    }
    caption() {
      return `Count: ${this.#count}`;
    }
    saveViewState() {
      return { base: super.saveViewState(), count: this.#count };
    }
    loadViewState({ base, count }) {
      super.loadViewState(base);
      this.#count = count;
    }
  },

  class BoundedLog extends Widget {
    onLoad() {
      this.viewState.set("log", [...this.viewState.get("log", []), "request"].slice(-100));
    }
  },

  class SeededInLoad extends Rebuilding {
    onLoad() {
      if (!this.page.isPostBack) this.change("tags", ["red", "green"]);
    }
    build() {
      const tags = this.viewState.get("tags", []);
      return tags.map((tag) =>
        button(tag, `Remove ${tag}`, () =>
          this.change(
            "tags",
            tags.filter((other) => other !== tag),
          ),
        ),
      );
    }
  },

  class TickAll extends Widget {
    build() {
      const boxes = ["a", "b"].map((id) => new CheckBox({ id, text: id }));
      const all = new CheckBox({ id: "all", text: "All", autoPostBack: true });
      return [all.on("checkedChanged", () => boxes.forEach((box) => (box.checked = all.checked))), ...boxes];
    }
  },
];

test.each(CORRECT.map((Correct) => [Correct.name, Correct]))("%s breaks nothing", async (_, Correct) => {
  expect(failuresIn(await checkControl(() => new Correct())).map(({ failure }) => failure.message)).toEqual([]);
});
