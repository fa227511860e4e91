import { readdirSync } from "node:fs";
import { join } from "node:path";
import { dotnet } from "control-contracts/dotnet";

const SOURCES = readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith(".cs"))
  .sort()
  .map((name) => join(import.meta.dirname, name));

/** Every class comes from the same list of files, so the kit compiles them once. */
export const control = (type: string) => dotnet(SOURCES, type);

const SHARED = { capabilities: ["shared-by-tabs"] };
const ACCESSIBLE = { capabilities: ["accessible"] };

/** `faulty` is a class of the namespace Faulty, and `twin` one of Sound. */
const fails = (law: string, faulty: string, twin: string, declared = {}) => ({
  law,
  faulty,
  twin,
  declared,
  isAdvice: false,
});
const advised = (law: string, faulty: string, twin: string) => ({ ...fails(law, faulty, twin), isAdvice: true });

export const FAULTS = [
  // Page
  fails("partial-equals-full", "PanelNotUpdated", "PanelCounter"),
  fails("idle-postback", "CountInField", "Counter"),
  fails("first-click", "AutomaticLinkID", "Slides"),
  fails("input-kept", "ResetInLoad", "Greeter"),
  fails("state-bounded", "VisitLog", "Counter"),
  fails("unique-names", "ClientIDTwice", "Counter"),
  fails("text-stays-text", "EchoesRawText", "Greeter"),
  fails("cycles-settle", "TownsPileUp", "Cascade"),
  fails("users-isolated", "CountInApplication", "Counter"),
  fails("tabs-isolated", "CountInSession", "Counter"),
  fails("tabs-agree", "SessionReadOnce", "SessionCounter", SHARED),
  fails("unchanged-save", "EditsEncodedText", "ProductTable"),
  fails("writes-shown", "StaleAfterDelete", "ProductTable"),
  fails("no-crash", "AssumesAName", "Greeter"),
  // Form and Listing, whose other laws are with those of rows below
  advised("inputs-commute", "RoofNotPriced", "Extras"),
  advised("server-validates", "IsValidNotAsked", "GuestList"),
  advised("refresh-is-safe", "AddsAgainOnReload", "GuestList"),
  advised("radios-exclude", "RadiosInRepeaterItems", "Plans"),
  // Control
  fails("changed-in-place-survives", "MarksChangedInPlace", "Marks"),
  fails("changed-in-place-survives", "WordsMadeBeforeTracking", "Keywords"),
  fails("changed-in-place-survives", "WordsNeverStored", "Keywords"),
  fails("accessors-work", "UnboxesNull", "Counter"),
  fails("properties-read-back", "MisspeltKey", "Counter"),
  fails("properties-survive", "BaseStateDropped", "Counter"),
  advised("properties-survive", "AutoProperty", "Counter"),
  fails("declared-values-free", "TracksFromBirth", "Counter"),
  fails("strings-stay-text", "RawAttribute", "SearchBox"),
  advised("strings-stay-text", "RawContent", "SearchBox"),
  advised("render-repeatable", "ClassAddedInRender", "Counter"),
  fails("invisible-renders-nothing", "WrapsRenderControl", "Counter"),
  fails("disabled-offers-nothing", "LinkIgnoresEnabled", "SearchBox"),
  fails("action-reaches-control", "ButtonAddedInPreRender", "Counter"),
  fails("event-raised-once", "HandlerAttachedTwice", "Counter"),
  fails("idle-raises-nothing", "AlwaysChanged", "SearchBox"),
  fails("instances-independent", "FixedSessionKey", "SessionCounter", SHARED),
  // StateManager
  fails("unchanged-saves-nothing", "HeadingAlwaysSaved", "Card"),
  fails("changes-round-trip", "HeadingSavedOnce", "Card"),
  fails("parts-survive", "HeadingNotSaved", "Card"),
  // Composite
  fails("children-shown", "ChildrenNotRendered", "Counter"),
  fails("idempotent-child-creation", "ButtonOutlivesRebuild", "Counter"),
  advised("idempotent-child-creation", "ChildrenNotCleared", "Counter"),
  fails("children-built-once", "AlwaysRebuilds", "Counter"),
  fails("children-on-first-access", "CaptionLoadedInInit", "Counter"),
  fails("child-names-scoped", "NoNamingContainer", "Greeter"),
  fails("properties-work-before-init", "ChildUsedUnbuilt", "Greeter"),
  // DataBound
  fails("records-shown", "TagsNeverRendered", "Tags"),
  fails("binding-twice-equals-once", "TagsPileUp", "Tags"),
  fails("binding-events-in-order", "DataBoundSwallowed", "Tags"),
  fails("source-id-wins", "PrefersDataSource", "Tags"),
  fails("parameter-rebinds", "BindsOnlyOnce", "Tags"),
  // ListControl
  fails("items-offered", "LastItemLeftOut", "Chooser"),
  fails("selection-agrees", "ValueKeptApart", "Chooser"),
  fails("selection-as-declared", "AlwaysMultiple", "TallList"),
  fails("change-event-exact", "ChangeNotReported", "Chooser"),
  fails("append-or-replace", "AlwaysClears", "Chooser"),
  fails("items-survive", "BindsOnEveryLoad", "Chooser"),
  fails("choice-kept-without-view-state", "ChoiceReadBeforeBinding", "Chooser"),
  // CompositeDataBound
  fails("features-offered", "PagerForgotten", "ProductTable"),
  fails("rebuilt-from-state", "FilledBeforeJoining", "ProductTable"),
  fails("pages-hold-each-once", "PageCountRoundedDown", "ProductTable"),
  fails("sorting-orders", "SortsAsText", "ProductTable"),
  fails("command-reaches-record", "KeyLookedUpAgain", "ProductTable"),
  advised("selection-follows-key", "SelectsByIndex", "ProductTable"),
  advised("edit-follows-key", "EditsByIndex", "ProductTable"),
  fails("save-writes-input", "BindsBeforeSaving", "ProductTable"),
  fails("cancel-writes-nothing", "CancelSaves", "ProductTable"),
  fails("insert-shown", "StaleAfterInsert", "ProductTable"),
  fails("page-in-range", "PageIndexUnchecked", "ProductTable"),
  fails("works-without-view-state", "PositionInViewState", "ProductTable"),
  // Commands and Settings
  fails("commands-take-effect", "Uneditable", "EditableGrid"),
  fails("settings-show", "CaptionNeverRendered", "RecordCount"),
  // Accessibility
  fails("inputs-named", "LabelStandsAlone", "Timetable", ACCESSIBLE),
  fails("tables-readable", "HeadersWithoutScope", "Timetable", ACCESSIBLE),
  // Ordering
  fails("order-independent", "EarlyChildrenKept", "Lines"),
  // Hosting
  fails("holds-nested", "NamedByID", "SearchBox"),
  fails("holds-beside-another", "FixedElementID", "Counter"),
  fails("holds-repeated", "ElementIDFromID", "Counter"),
  fails("holds-in-update-panel", "WritesToResponse", "Counter"),
  fails("holds-without-view-state", "CountsOnViewState", "Counter"),
];
