using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Web.UI;

namespace ControlContracts.Folder {
  /// <summary>
  /// Mono gives control state back by the order of registration, so a rebuilt or late control gets another's. These
  /// replace three methods of Page, and go by UniqueID as .NET Framework does.
  /// </summary>
  static class MonoControlState {
    static readonly string[] Replaced =
      { "SavePageControlState", "LoadPageControlState", "RegisterRequiresControlState" };
    static readonly Func<Control, object> Save = Members.OfControl<Func<Control, object>>("SaveControlState");
    static readonly Action<Control, object> Load = Members.OfControl<Action<Control, object>>("LoadControlState");
    static readonly Func<Control, object> AdapterOf = Members.OfControl<Func<Control, object>>("get_Adapter");
    static readonly Func<Control, bool> IsCleared =
      Members.OfControl<Func<Control, bool>>("get_IsChildControlStateCleared");

    public static void Correct() {
      MethodInfo[] faulty = Replaced.Select(name => typeof(Page).GetMethod(name, Members.Declared)).ToArray();
      if (!faulty.All(MachineCode.CanRedirect)) return;
      foreach (MethodInfo method in faulty) {
        MachineCode.Redirect(method, typeof(MonoControlState).GetMethod(method.Name, Members.AnyStatic));
      }
    }

    internal static object SavePageControlState(Page page) {
      var states = new Hashtable();
      foreach (Control control in Registered(page).ToArray()) {
        object adapter = AdapterOf(control);
        object own = Save(control);
        object adapters = adapter == null ? null : Members.Call(adapter, "SaveAdapterControlState");
        if (own != null || adapters != null) states[control.UniqueID ?? ""] = new Pair(own, adapters);
      }
      return states.Count == 0 ? null : states;
    }

    internal static void LoadPageControlState(Page page, object saved) {
      var states = saved as Hashtable;
      Members.WriteField(page, typeof(Page), "_savedControlState", states == null ? null : new object[] { states });
      foreach (Control control in Registered(page).ToArray()) Restore(page, control);
    }

    internal static void RegisterRequiresControlState(Page page, Control control) {
      if (control == null) throw new ArgumentNullException("control");
      if (Registered(page).Contains(control)) return;
      Registered(page).Add(control);
      for (Control above = control.Parent; above != null; above = above.Parent) {
        if (IsCleared(above)) return;
      }
      Restore(page, control);
    }

    static void Restore(Page page, Control control) {
      var holder = (object[])Members.ReadField(page, typeof(Page), "_savedControlState");
      var state = holder == null ? null : (Pair)((Hashtable)holder[0])[control.UniqueID ?? ""];
      if (state == null) return;
      if (state.First != null) Load(control, state.First);
      object adapter = state.Second == null ? null : AdapterOf(control);
      if (adapter != null) Members.Call(adapter, "LoadAdapterControlState", state.Second);
    }

    static List<Control> Registered(Page page) {
      var controls = (List<Control>)Members.ReadField(page, typeof(Page), "requireStateControls");
      if (controls != null) return controls;
      Members.WriteField(page, typeof(Page), "requireStateControls", controls = new List<Control>());
      return controls;
    }
  }
}
