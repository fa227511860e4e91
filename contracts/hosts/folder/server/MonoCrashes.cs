using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Reflection;

namespace ControlContracts.Folder {
  /// <summary>
  /// Tells by its frames whether an exception is Mono's own doing. That it was thrown in System.Web does not show it:
  /// most of a site's mistakes with view state end there too.
  /// </summary>
  static class MonoCrashes {
    /// <summary>Where Mono throws and .NET Framework does not. mono-faults.ts explains each.</summary>
    static readonly Dictionary<string, Type> Faulty = new Dictionary<string, Type> {
      { "System.Web.UI.WebControls.ChangePassword.ProcessChangePasswordEvent", typeof(NullReferenceException) },
      { "System.Web.Caching.CacheItemLRU.set_Item", typeof(InvalidOperationException) },
    };

    /// <summary>The exception, with a message that names Mono for mono-faults.ts to read, or else null.</summary>
    public static string In(Exception outer) {
      Exception error = outer;
      while (error.InnerException != null) error = error.InnerException;
      MethodBase[] stock = (new StackTrace(error).GetFrames() ?? new StackFrame[0])
        .Select(frame => frame.GetMethod()).Where(method => method != null && method.DeclaringType != null)
        .TakeWhile(method => Assemblies.IsStock(method.DeclaringType)).ToArray();
      // Such a method is there to be overridden, and throws on .NET Framework too.
      if (stock.Length == 0 || (stock[0].IsVirtual && stock[0].DeclaringType.IsAbstract)) return null;
      bool isLacking = error is NotImplementedException || error is PlatformNotSupportedException;
      string place = stock.Select(method => method.DeclaringType.FullName + "." + method.Name)
        .FirstOrDefault(name => isLacking || (Faulty.ContainsKey(name) && Faulty[name] == error.GetType()));
      if (place == null) return null;
      return error.GetType().FullName + ": In Mono's " + place + ": " + error.Message + "\n" + error.StackTrace;
    }
  }
}
