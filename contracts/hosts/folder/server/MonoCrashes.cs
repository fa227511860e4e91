using System;
using System.Diagnostics;
using System.Linq;
using System.Reflection;

namespace ControlContracts.Folder {
  /// <summary>
  /// Tells by its frames whether an exception is Mono's own doing. That it was thrown in System.Web does not show it:
  /// most of a site's mistakes with view state end there too.
  /// </summary>
  static class MonoCrashes {
    /// <summary>Where Mono follows a null that .NET Framework allows for.</summary>
    static readonly string[] FollowNull = {
      "System.Web.UI.WebControls.ChangePassword.ProcessChangePasswordEvent",
    };

    /// <summary>The exception as a line that names Mono, which mono-faults.ts reads, or else null.</summary>
    public static string In(Exception outer) {
      Exception error = outer;
      while (error.InnerException != null) error = error.InnerException;
      MethodBase thrower = (new StackTrace(error).GetFrames() ?? new StackFrame[0])
        .Select(frame => frame.GetMethod()).FirstOrDefault(method => method != null && method.DeclaringType != null);
      if (thrower == null || !Assemblies.IsStock(thrower.DeclaringType)) return null;
      // Such a method is there to be overridden, and throws on .NET Framework too.
      if (thrower.IsVirtual && thrower.DeclaringType.IsAbstract) return null;
      string place = thrower.DeclaringType.FullName + "." + thrower.Name;
      bool isKnown = error is NotImplementedException || error is PlatformNotSupportedException ||
        (error is NullReferenceException && FollowNull.Contains(place));
      return isKnown ? error.GetType().FullName + ": In Mono's " + place + ": " + error.Message : null;
    }
  }
}
