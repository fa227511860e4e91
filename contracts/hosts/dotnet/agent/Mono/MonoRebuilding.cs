using System.Web.UI.WebControls;

namespace ControlContracts {
  /// <summary>
  /// On .NET Framework, CompositeControl.RecreateChildControls discards the children first. Mono's does not, so a sound
  /// control that calls it gets each child twice.
  /// </summary>
  static class MonoRebuilding {
    public static void Correct() {
      MachineCode.Redirect(
        typeof(CompositeControl).GetMethod("RecreateChildControls", Members.Declared),
        typeof(MonoRebuilding).GetMethod("Recreate", Members.AnyStatic));
    }

    internal static void Recreate(CompositeControl control) {
      Members.Write(control, "ChildControlsCreated", false);
      Members.Call(control, "EnsureChildControls");
    }
  }
}
