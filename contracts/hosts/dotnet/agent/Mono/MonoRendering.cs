using System;
using System.Collections.Generic;
using System.Web.UI;
using System.Web.UI.Adapters;
using System.Web.UI.WebControls;

namespace ControlContracts {
  /// <summary>
  /// Makes Mono's stock controls render as those of .NET Framework do, until it is disposed. Their faults would
  /// otherwise be put down to the user's control that has them as children.
  /// </summary>
  sealed class MonoRendering : IDisposable {
    readonly List<Action> undo = new List<Action>();

    public MonoRendering(Control root) {
      if (Assemblies.OnMono) Correct(root, IsDisabledFromAbove(root));
    }

    /// <summary>This also reaches the text areas that RenderUnindented cannot, but not on every machine.</summary>
    public static void StopIndenting() {
      MachineCode.Redirect(
        typeof(HtmlTextWriter).GetMethod("OutputTabs", Members.Declared),
        typeof(MonoRendering).GetMethod("OutputNoTabs", Members.AnyStatic));
    }

    internal static void OutputNoTabs(HtmlTextWriter writer) { }

    public void Dispose() {
      foreach (Action step in undo) step();
    }

    static bool IsDisabledFromAbove(Control control) {
      for (Control above = control.Parent; above != null; above = above.Parent) {
        if (above is WebControl && !((WebControl)above).Enabled) return true;
      }
      return false;
    }

    void Correct(Control control, bool isDisabled) {
      var web = control as WebControl;
      if (web != null) {
        if (isDisabled && !(web.Parent is WebControl)) Disable(web);
        isDisabled = isDisabled || !web.Enabled;
        bool lacksAttribute = IsSelect(web) || web is ImageButton;
        if (isDisabled && lacksAttribute && !web.SupportsDisabledAttribute) AddAttribute(web, "disabled", "disabled");
        if (web is TextBox) CorrectTextBox((TextBox)web);
        if (web is RadioButton) AllowNoChoice((RadioButton)web);
      }
      foreach (Control child in ControlTree.ChildrenOf(control)) Correct(child, isDisabled);
    }

    /// <summary>A list of boxes or radio buttons never uses the tag that it inherits.</summary>
    static bool IsSelect(WebControl control) {
      return control is ListControl && !(control is IRepeatInfoUser) &&
        Equals(Members.Read(control, "TagKey"), HtmlTextWriterTag.Select);
    }

    /// <summary>Mono's IsEnabled looks no further than the first parent that is not a WebControl.</summary>
    void Disable(WebControl control) {
      object before = Members.ReadField(control, typeof(WebControl), "enabled");
      Members.WriteField(control, typeof(WebControl), "enabled", false);
      undo.Add(() => Members.WriteField(control, typeof(WebControl), "enabled", before));
    }

    /// <summary>Mono's event validation refuses any postback in which no button of the group is chosen.</summary>
    static void AllowNoChoice(RadioButton button) {
      button.Page.ClientScript.RegisterForEventValidation((string)Members.Read(button, "NameAttribute"));
    }

    void CorrectTextBox(TextBox box) {
      TextBoxMode mode = box.TextMode;
      if (mode == TextBoxMode.MultiLine) RenderUnindented(box);
      if (mode <= TextBoxMode.Password) return;
      // Mono writes neither the type nor the value for the modes of HTML5.
      string type = mode == TextBoxMode.DateTimeLocal ? "datetime-local" : mode.ToString().ToLowerInvariant();
      AddAttribute(box, "type", mode == TextBoxMode.Phone ? "tel" : type);
      if (box.Text != "") AddAttribute(box, "value", box.Text);
    }

    void RenderUnindented(TextBox box) {
      // Mono renders a control that has an adapter without calling its RenderControl.
      if (Members.Overrides(box.GetType(), "RenderControl") || Members.Read(box, "Adapter") != null) return;
      var adapter = new UnindentedAdapter();
      Members.WriteField(adapter, "control", box);
      Members.WriteField(box, typeof(Control), "adapter", adapter);
      undo.Add(() => Members.WriteField(box, typeof(Control), "adapter", null));
    }

    void AddAttribute(WebControl control, string name, string value) {
      if (control.Attributes[name] != null) return;
      control.Attributes[name] = value;
      undo.Add(() => control.Attributes.Remove(name));
    }

    /// <summary>Mono indents the content of a text area, and so changes it.</summary>
    sealed class UnindentedAdapter : ControlAdapter {
      const string TabField = "tab_string";

      protected override void Render(HtmlTextWriter writer) {
        // A subclass may open tags of its own around the box, so it is not enough to start at no depth.
        object tab = Members.ReadField(writer, typeof(HtmlTextWriter), TabField);
        if (tab != null) Members.WriteField(writer, typeof(HtmlTextWriter), TabField, "");
        base.Render(writer);
        if (tab != null) Members.WriteField(writer, typeof(HtmlTextWriter), TabField, tab);
      }
    }
  }
}
