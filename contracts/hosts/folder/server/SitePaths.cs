using System;
using System.IO;
using System.Linq;
using System.Web;

namespace ControlContracts.Folder {
  /// <summary>Finds the site's files as Windows does: in any letter case, and with either slash.</summary>
  static class SitePaths {
    static readonly char[] Slashes = { '/', '\\' };
    public static readonly string Root = HttpRuntime.AppDomainAppPath.TrimEnd(Slashes);
    /// <summary>Looking for a file goes through the same hook that asked for it.</summary>
    [ThreadStatic] static bool isLooking;

    public static string Map(string address) {
      string within = (address ?? "").TrimStart(Slashes);
      string path = Root + Path.DirectorySeparatorChar + within.Replace('/', Path.DirectorySeparatorChar);
      return Assemblies.OnMono ? AsOnDisk(path.Replace('\\', '/')) : path;
    }

    /// <summary>The part of the path that does not exist keeps its spelling, so that it can be created.</summary>
    public static string AsOnDisk(string path) {
      if (isLooking || !path.StartsWith(Root + "/", StringComparison.OrdinalIgnoreCase)) return path;
      isLooking = true;
      try {
        return Exists(path) ? path : path.Substring(Root.Length + 1).Split('/').Aggregate(Root, Entry);
      } finally {
        isLooking = false;
      }
    }

    static string Entry(string folder, string name) {
      string path = folder + "/" + name;
      if (Exists(path) || !Directory.Exists(folder)) return path;
      return Directory.EnumerateFileSystemEntries(folder)
        .FirstOrDefault(entry => entry.Equals(path, StringComparison.OrdinalIgnoreCase)) ?? path;
    }

    static bool Exists(string path) { return File.Exists(path) || Directory.Exists(path); }
  }
}
