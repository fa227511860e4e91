using System;
using System.Reflection;
using System.Web.UI;

namespace ControlContracts {
  /// <summary>
  /// Mono's FindControl does not learn of an ID that is set after the control has joined its parent, so the control's
  /// posted values and events are lost. This replaces the setter with one that tells it.
  /// </summary>
  static class MonoRenaming {
    const int HasOwnId = 1024;
    static readonly FieldInfo Flags = Members.Field(typeof(Control), "stateMask");
    static readonly FieldInfo Id = Members.Field(typeof(Control), "_userId");
    static readonly Action<Control> ForgetUniqueIds = Members.OfControl<Action<Control>>("NullifyUniqueID");
    static readonly Action<Control> ForgetNames = Members.OfControl<Action<Control>>("ResetControlsCache");

    public static void Correct() {
      if (Flags == null || Id == null || ForgetUniqueIds == null || ForgetNames == null) return;
      MachineCode.Redirect(
        typeof(Control).GetMethod("set_ID"), typeof(MonoRenaming).GetMethod("Rename", Members.AnyStatic));
    }

    internal static void Rename(Control control, string id) {
      Flags.SetValue(control, (int)Flags.GetValue(control) | HasOwnId);
      Id.SetValue(control, id == "" ? null : id);
      ForgetUniqueIds(control);
      if (control.Parent != null) ForgetNames(control.Parent);
    }
  }
}
