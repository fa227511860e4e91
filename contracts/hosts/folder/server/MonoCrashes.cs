using System;

namespace ControlContracts.Folder {
  static class MonoCrashes {
    public static string In(Exception error) { return null; }
  }
}
